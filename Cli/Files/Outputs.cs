using System.CommandLine;
using MindstormsNav.Core;

namespace MindstormsNav.Cli;

/// <summary>Guards the files of commands that write a folder's worth, which people then edit.</summary>
internal static class Outputs
{
    public static Option<bool> Overwrite() => new("--overwrite") { Description = "Replace files that are already there." };

    public static void RefuseExisting(IEnumerable<string> files, bool overwrite)
    {
        if (!overwrite && files.FirstOrDefault(File.Exists) is string existing)
        {
            throw new InputException(
                existing, null, "This file already exists, so nothing was written. Choose another --out, or add --overwrite.");
        }
    }
}
