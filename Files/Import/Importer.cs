using MindstormsNav.Core;

namespace MindstormsNav.Files;

/// <summary>Converts other people's logs to run.csv, robot.yaml and any map.yaml.</summary>
public static class Importer
{
    /// <summary>Does what <c>mnav import</c> does. Nothing is written unless all the files can be read.</summary>
    /// <exception cref="InputException">A file cannot be used, an output exists, or an option does not suit the format.</exception>
    /// <exception cref="ArgumentException">An option is out of range, or not a number.</exception>
    public static ImportResult Import(ImportOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Files);
        if (options.Files.Count == 0)
        {
            throw new InputException("There is nothing to import. Name the files, or their folder.");
        }

        if (Unsuited(options) is string option)
        {
            throw new InputException($"{option} has no meaning for the format {NameOf(options.Format)}. Leave it out.");
        }

        Recording recording = Read(options);
        (string Path, Action<Stream> Write)[] files = [.. recording.Files(options.Output)];
        string[] written = [.. files.Select(file => file.Path)];
        OutputGuard.Check(written.Select(OutputAt), options.Files.Concat(SourceFiles.Tables(options.Files)).Append(options.Robot));
        cancellation.ThrowIfCancellationRequested();
        OutputAt(written[0]).Write(files);
        return new ImportResult
        {
            Files = written,
            Logs = written[^recording.Runs.Count..],
            Rows = recording.Runs.Sum(run => run.Rows.Count),
            Start = recording.Start,
        };

        Output OutputAt(string path) => new("--out", path, OutputKind.Editable, options.Overwrite, options.Warn);
    }

    /// <summary>A format's name on the command line.</summary>
    internal static string NameOf(ImportFormat format) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(format.ToString());

    private static string? Unsuited(ImportOptions options) => options switch
    {
        { Format: not ImportFormat.Mrclam, RobotNumber: not null } => "--robot-number",
        { Format: ImportFormat.Csv } => null,
        { Columns.Count: > 0 } => "--column",
        { Robot: not null } => "--robot",
        { Period: not null } => "--period",
        { Increments: true } => "--increments",
        _ => null,
    };

    private static Recording Read(ImportOptions options) => options.Format switch
    {
        ImportFormat.Brenner => BrennerImporter.Read(options.Files, options.Warn),
        ImportFormat.Carmen => CarmenImporter.Read(options.Files, options.Warn),
        ImportFormat.Mrclam => MrclamImporter.Read(options.Files, options.RobotNumber, options.Warn),
        ImportFormat.Optiodom => OptiodomImporter.Read(options.Files, options.Warn),
        ImportFormat.Ev3Moves => RepeatedMovesImporter.Read(options.Files, options.Warn),
        ImportFormat.Csv => new CsvImporter([.. options.Columns.Select(ColumnMapping.Parse)])
        {
            Robot = options.Robot is string file ? RobotFile.Load(file, options.Warn) : null,
            Period = options.Period is double period ? Require.Positive(period) : null,
            Increments = options.Increments,
        }.Read(options.Files, options.Warn),
        _ => throw new ArgumentOutOfRangeException(nameof(options), options.Format, "There is no such format."),
    };
}
