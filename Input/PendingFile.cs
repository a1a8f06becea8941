namespace MindstormsNav.Input;

/// <summary>
/// A file that is written whole under a temporary name, beside the place that it is to take. Until <see cref="Commit"/>, an older file
/// in that place is untouched. A device, such as /dev/stdout, is written at once.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string path;

    /// <summary>Makes the folder too.</summary>
    /// <exception cref="Core.InputException">The file cannot be written.</exception>
    public PendingFile(string path, Action<Stream> write)
    {
        SafeFile.CheckName(path);
        this.path = path;
        Target = SafeFile.Resolve(path);
        Temporary = SafeFile.IsDevice(path) ? null : Path.Combine(Path.GetDirectoryName(Target)!, SafeFile.TemporaryName());

        // Ctrl-C may end the process in the middle of a long write.
        AppDomain.CurrentDomain.ProcessExit += Discard;
        try
        {
            Try(() =>
            {
                using FileStream stream = Open();
                write(stream);
            });
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The full path of the place, with symbolic links followed.</summary>
    public string Target { get; }

    /// <summary>Where the new bytes are until then; null for a device.</summary>
    public string? Temporary { get; }

    /// <summary>Takes the place, in one step.</summary>
    public void Commit() => Try(() =>
    {
        if (Temporary is not null)
        {
            if (!OperatingSystem.IsWindows() && File.Exists(Target))
            {
                File.SetUnixFileMode(Temporary, File.GetUnixFileMode(Target));
            }

            File.Move(Temporary, Target, overwrite: true);
        }
    });

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= Discard;
        Discard(this, EventArgs.Empty);
    }

    private FileStream Open()
    {
        if (Temporary is null)
        {
            return new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        }

        SafeFile.RefuseReadOnly(path, Target);
        Directory.CreateDirectory(Path.GetDirectoryName(Target)!);
        return new FileStream(Temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
    }

    private void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw SafeFile.CannotWrite(path, failure.Message.Replace(Temporary ?? path, path), failure);
        }
    }

    private void Discard(object? sender, EventArgs args)
    {
        if (File.Exists(Temporary))
        {
            File.Delete(Temporary);
        }
    }
}
