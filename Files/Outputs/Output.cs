using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Files;

/// <summary>
/// A file or a folder that a job writes, and the one rule for what is there already: a file is replaced unasked only if
/// <see cref="ChecksumList"/> proves that mnav wrote it and nobody has changed it. Any other is kept under a <see cref="KeptName"/>.
/// </summary>
/// <param name="Option">The option that names it, for messages.</param>
/// <param name="Path">Where it goes.</param>
/// <param name="Kind">What goes there.</param>
/// <param name="Overwrite">Whether the user has asked for whatever is there to be replaced.</param>
/// <param name="Warn">Is told of a file that is kept, or that goes elsewhere.</param>
internal sealed record Output(string Option, string Path, OutputKind Kind, bool Overwrite, Action<string> Warn)
{
    /// <summary>Writes text, as UTF-8.</summary>
    public void WriteText(string text) => Write(SafeFile.AsUtf8(text));

    /// <summary>Writes the file whole, or not at all.</summary>
    /// <exception cref="InputException">It cannot be written.</exception>
    public void Write(Action<Stream> write) => Write([(Path, write)]);

    /// <summary>Writes files of one folder that belong together, as an image and its map do. The old ones are kept together too.</summary>
    public void Write(IEnumerable<(string Path, Action<Stream> Write)> files) => SafeFile.Write(files, pending => WhileLocked(() =>
    {
        PendingFile[] onDisk = [.. pending.Where(file => file.Temporary is not null)];
        if (onDisk.Any(file => MustBeKept(file.Target) && ChecksumList.Of(file.Target) != ChecksumList.Of(file.Temporary!)))
        {
            Keep([.. onDisk.Select(file => file.Target).Where(SafeFile.HasContent)]);
        }

        Array.ForEach(pending, file => file.Commit());
        Array.ForEach(onDisk, file => ChecksumList.Record(file.Target, Kind));
    }));

    /// <summary>
    /// Writes a result that cannot be had again, such as a drive's. If that fails, it is written to a new temporary folder.
    /// Returns the full path, or null if it could be written nowhere.
    /// </summary>
    public string? Save(Action<Output> write)
    {
        return Try(() => this, "It goes to a temporary folder instead.")
            ?? Try(() => this with { Path = SafeFile.SparePath(Path) }, "It is not saved.");

        string? Try(Func<Output> place, string otherwise)
        {
            try
            {
                Output output = place();
                write(output);
                return System.IO.Path.GetFullPath(output.Path);
            }
            catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
            {
                Warn($"{failure.Message} {otherwise}");
                return null;
            }
        }
    }

    /// <summary>The same, for text.</summary>
    public string? SaveText(string text) => Save(output => output.WriteText(text));

    /// <summary>Claims a file that is written as a run goes. Others may read it meanwhile, and nothing is buffered.</summary>
    /// <param name="append">Whether an older file of this kind is added to.</param>
    /// <exception cref="InputException">Another run has it, it holds something that must stay, or it cannot be written.</exception>
    public FileStream Open(bool append = false)
    {
        FileStream? stream = null;
        WhileLocked(() => stream = Claim(append && Kind.Resembles(Path)));
        return stream!;
    }

    /// <summary>Records the proof of a file from <see cref="Open"/>, once it is whole.</summary>
    public void Record() => WhileLocked(() => ChecksumList.Record(SafeFile.Resolve(Path), Kind));

    /// <summary>Clears away an older file of this kind, so that it is not taken for this job's.</summary>
    public void Remove()
    {
        if (Kind.Resembles(Path))
        {
            WhileLocked(() =>
            {
                KeepIfUnproven();
                File.Delete(Path);
            });
        }
    }

    /// <summary>The error for a file that is in the way.</summary>
    public InputException Refusal() => new(Path, null, $"This file already exists{(Kind.Name is null ? "" : $" and is not {Kind.Name}")}, "
        + $"so nothing was done. Give {Option} another name, or add --overwrite.");

    private FileStream Claim(bool append)
    {
        if (File.Exists(Path) && !SafeFile.IsDevice(Path))
        {
            // This fails while another run has the file open, even if that has written nothing yet.
            var alone = new FileStream(Path, FileMode.Open, FileAccess.Write, FileShare.None, bufferSize: 0);
            if (!alone.CanSeek)
            {
                // Closing a named pipe would end its reader.
                return alone;
            }

            alone.Dispose();
        }

        if (!append && !Overwrite && SafeFile.HasContent(Path))
        {
            if (!Kind.Resembles(Path))
            {
                throw Refusal();
            }

            KeepIfUnproven();
        }

        return new FileStream(Path, append ? FileMode.Append : FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    private bool MustBeKept(string file) => !Overwrite && SafeFile.HasContent(file) && !ChecksumList.Prove(file, Kind);

    private void KeepIfUnproven() => Keep([.. new[] { SafeFile.Resolve(Path) }.Where(MustBeKept)]);

    private void Keep(string[] files)
    {
        int number = Enumerable.Range(1, int.MaxValue).First(n => !files.Any(file => System.IO.Path.Exists(KeptName.Of(file, n))));
        foreach (string file in files)
        {
            File.Move(file, KeptName.Of(file, number));
            Warn($"{file}: The file that was here may hold your work, so it is kept as {KeptName.Of(file, number)}"
                + (files.Length > 1 && file == files[^1] ? ". Correct the name of its image in it before you rename or share it." : ""));
        }
    }

    private void WhileLocked(Action action)
    {
        SafeFile.CheckName(Path);
        try
        {
            using IDisposable? held =
                SafeFile.IsDevice(Path) ? null : FolderLock.Take(System.IO.Path.GetDirectoryName(SafeFile.Resolve(Path))!);
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw SafeFile.CannotWrite(Path, failure.Message, failure);
        }
    }
}
