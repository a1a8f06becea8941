using MindstormsNav.Core;

namespace MindstormsNav.Tests.Core;

internal sealed class ChecksumTests
{
    // The test vectors that FNV's authors publish.
    [TestCase("", 0xCBF29CE484222325)]
    [TestCase("a", 0xAF63DC4C8601EC8C)]
    [TestCase("foobar", 0x85944171F73967E8)]
    public void Of_Text_IsThePublishedHash(string text, ulong hash) => Assert.That(Checksum.Of(text), Is.EqualTo(hash));
}
