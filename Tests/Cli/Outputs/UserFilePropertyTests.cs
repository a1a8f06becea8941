using System.Text;
using CsCheck;
using MindstormsNav.Cli;

namespace MindstormsNav.Tests.Cli;

/// <summary>
/// No command loses the bytes of a file that the user wrote or edited. The hardest such files look just like ours, so each command is
/// run once, its files are changed as a user might change them, and it is run again.
/// </summary>
[Parallelizable(ParallelScope.All)]
internal sealed class UserFilePropertyTests
{
    private const string Drive = "run goto 0.9,0.3 --start 0.84,0.3,0", Setup = "setup --map course --true-robot ev3-one-sonar --yes";

    /// <summary>Each call, and how many random sets of changes it gets. Files in the folder <c>in</c> are its inputs.</summary>
    private static readonly (string Call, int Samples)[] Calls =
    [
        ("init --out ./", 10),
        ("import csv in/run.csv --out ./", 10),
        ("replay in/run.csv --out a.csv --picture a.svg", 10),
        ("locate in/sweep.csv --map in/box.yaml --picture a.svg", 2),
        ("match in/sweep.csv --near 0.5,0.5,0 --picture a.svg", 4),
        ("map in/run.csv --out a.yaml --walls b.yaml --picture a.svg", 10),
        ("plan --from 0.5,0.3 --to 1,0.3 --picture a.svg", 4),
        ("train --effort 0.01 --out a.txt", 2),
        ("report in/run.csv --out a.html", 4),
        ("calibrate geometry in/run.csv --out a.yaml --report a.html", 6),
        ("calibrate collect --rounds 0 --out ./ --trace a.txt", 4),
        ("doctor --brick sim --trace a.txt", 4),
        ("sim --listen 127.0.0.1:0 --duration 0.01 --truth a.csv", 4),
        ("demo --timeout 1 --picture a.svg", 2),
        ($"{Drive} --log a.csv", 4),
        ($"{Drive} --picture a.svg --save-robot a.yaml --trace a.txt", 6),
        ("run explore --timeout 30 --out a.yaml --walls b.yaml", 2),
        ($"{Setup} --out a.yaml --log a.csv --report a.html", 1),
        ("lab start odometry --out lab/", 1),
        ("lab check in/class/ --csv a.csv", 4),
    ];

    private static readonly Dictionary<Change, Func<byte[], byte[]>> Edits = new()
    {
        [Change.LastDigit] = bytes => WithAnotherDigit(bytes, Array.FindLastIndex(bytes, value => char.IsAsciiDigit((char)value))),
        [Change.MiddleDigit] = bytes => WithAnotherDigit(bytes, Array.FindIndex(bytes, bytes.Length / 2, b => char.IsAsciiDigit((char)b))),
        [Change.Comment] = bytes => [.. bytes, .. "# checked by group 7\n"u8],
        [Change.LineEndings] = bytes => Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(bytes).Replace("\n", "\r\n")),
        [Change.SecondHalfCut] = bytes => bytes[..(bytes.Length / 2)],
        [Change.OwnNotes] = _ => [.. "My notes\n"u8],
    };

    internal enum Change { None, Deleted, LastDigit, MiddleDigit, Comment, LineEndings, SecondHalfCut, OwnNotes }

    private static IEnumerable<TestCaseData> Cases => Calls.Select(one => new TestCaseData(one.Call, one.Samples));

    [TestCaseSource(nameof(Cases))]
    public void Command_RunAgainAfterAnyEdits_LosesNone(string call, int samples)
    {
        using var folder = new TempFolder();
        WriteInputs(folder);
        Mnav first = Mnav.RunIn(folder, call);
        Dictionary<string, byte[]> written = Contents(folder);
        Assert.That(written, Is.Not.Empty, first.Error);

        // The smallest edit of every file is the one most likely to be missed.
        RunAgain([.. written.Select(_ => Change.LastDigit)], seed: 1);
        PCG random = PCG.Parse("0N0XIzNsQ0O2");
        for (int sample = 0; sample < samples; sample++)
        {
            RunAgain(Gen.Enum<Change>().Array[written.Count].Generate(random, min: null, out _), seed: 2 + sample);
        }

        void RunAgain(Change[] changes, int seed)
        {
            Dictionary<string, byte[]> users = Contents(folder).Where(file => file.Key.Contains(".kept-")).ToDictionary();
            foreach (((string path, byte[] bytes), Change change) in written.Zip(changes))
            {
                File.Delete(path);
                if (change != Change.Deleted)
                {
                    File.WriteAllBytes(path, change == Change.None ? bytes : users[path] = Edits[change](bytes));
                }
            }

            bool takesSeed = Tool.Build().Parse(call).CommandResult.Command.Options.Any(option => option.Name == "--seed");
            Mnav again = Mnav.RunIn(folder, takesSeed ? $"{call} --seed {seed}" : call);

            // Traces and the table of marks are added to.
            byte[][] after = [.. Contents(folder).Values];
            Assert.That(users.Where(file => !after.Any(bytes => bytes.AsSpan().StartsWith(file.Value))).Select(file => file.Key),
                Is.Empty, $"{string.Join(' ', changes)}: {again.Error}");
        }
    }

    /// <summary>Options that commands share are tried once. The editor saves only when its page says so, and has its own test.</summary>
    [Test]
    public void Calls_TryEveryOutputOption() => Assert.That(
        Mnav.Commands().SelectMany(one => one.Command is ViewCommand ? [] : one.Command.Options.OfType<OutputOption>())
            .Select(option => option.Description).Distinct(),
        Is.SubsetOf(
            from one in Calls
            from option in Tool.Build().Parse(one.Call).CommandResult.Command.Options.OfType<OutputOption>()
            where one.Call.Contains($"{option.Name} ")
            select option.Description));

    private static void WriteInputs(TempFolder folder)
    {
        Directory.CreateDirectory(folder["in/class/absent"]);
        Mnav.RunIn(folder, "run goto 1.6,0.3,90 --start 0.84,0.3,0 --log in/run.csv");
        folder.Write("in/box.yaml", "walls: [[0, 0, 0.5, 0], [0.5, 0, 0.5, 0.4], [0.5, 0.4, 0, 0.4], [0, 0.4, 0, 0]]\n");
        folder.Write("in/sweep.csv", $"angle,range\n{string.Concat(Enumerable.Range(0, 36).Select(i => $"{10 * i},0.2\n"))}");
    }

    /// <summary>Every file but the inputs, the hidden ones, and a lab's copy of the library.</summary>
    private static Dictionary<string, byte[]> Contents(TempFolder folder) =>
        Directory.GetFiles(folder.Path, "*", new EnumerationOptions { RecurseSubdirectories = true }).Order(StringComparer.Ordinal)
            .Where(path => !path.StartsWith(folder["in"], StringComparison.Ordinal) && Path.GetExtension(path) is not (".dll" or ".xml"))
            .ToDictionary(path => path, File.ReadAllBytes);

    private static byte[] WithAnotherDigit(byte[] bytes, int at) =>
        at < 0 ? [.. bytes, (byte)'1'] : [.. bytes[..at], (byte)(bytes[at] ^ 1), .. bytes[(at + 1)..]];
}
