using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace MindstormsNav.Labs;

/// <summary>
/// Compiles a submission as its project would, but with the SDK's compiler alone. That takes a third of the time of
/// <c>dotnet build</c>, and leaves no build server running.
/// </summary>
/// <param name="dotnet">Runs the compiler.</param>
/// <param name="sdk">The SDK's folder.</param>
/// <param name="library">A lab's copy of the library. The program is written into it.</param>
internal sealed partial class Compiler(Dotnet dotnet, string sdk, string library)
{
    private const int MostErrors = 10;
    private const string ImplicitUsings = "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Net.Http; global using System.Threading; global using System.Threading.Tasks;";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public string Program { get; } = Path.Combine(library, "Lab.dll");

    /// <summary>Compiles the C# files in and under a folder, and returns the errors.</summary>
    public string[] Compile(string folder, CancellationToken cancellation)
    {
        string usings = Path.Combine(library, "Usings.cs"), options = Path.Combine(library, "Lab.rsp");
        File.WriteAllText(usings, ImplicitUsings);
        File.WriteAllLines(options,
        [
            "-nologo -nullable:enable -debug:portable -define:DEBUG;TRACE -warn:0 -recurse:*.cs",
            $"-out:\"{Program}\" \"{usings}\" \"{Path.Combine(library, LabProject.ProgramFile)}\"",
            .. References().Select(file => $"-reference:\"{file}\""),
        ]);
        Dotnet.Ending ending =
            dotnet.Run([Path.Combine(sdk, "Roslyn", "bincore", "csc.dll"), $"@{options}"], folder, Patience, cancellation);
        string[] errors = [.. ErrorLine().Matches(ending.Output).Select(line => line.Value.Trim()).Take(MostErrors)];
        return ending.ExitCode switch
        {
            0 => [],
            null => [$"The compiler was still running after {Patience.TotalMinutes} minutes."],
            _ => errors.Length > 0 ? errors : (ending.Output + ending.Error).Trim().Split('\n'),
        };
    }

    [GeneratedRegex(".*error CS.*")]
    private static partial Regex ErrorLine();

    /// <summary>
    /// The runtime's folder has native libraries too, so its assemblies are taken from the list that this process trusts.
    /// </summary>
    private IEnumerable<string> References() =>
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(file => file.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal)),
        .. Directory.GetFiles(library, "MindstormsNav*.dll"),
        Path.Combine(library, "mnav.dll"),
    ];
}
