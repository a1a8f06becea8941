using MindstormsNav.Core;

namespace MindstormsNav.Files;

/// <summary>Lets one process at a time look at a folder's file and take its name, so that two cannot both find it free.</summary>
internal static class FolderLock
{
    private const string Name = ".mnav-lock";

    /// <summary>The milliseconds between tries, and their number. A lock is held only for a check and a rename. Chosen.</summary>
    private const int Pause = 10, Tries = 500;

    /// <summary>Makes the folder and waits for its lock. Null where no lock can be made, which must not stop the writing.</summary>
    public static IDisposable? Take(string folder)
    {
        Directory.CreateDirectory(folder);
        for (int tried = 0; tried < Tries; tried++)
        {
            try
            {
                return Open(folder, Name);
            }
            catch (UnauthorizedAccessException) when (!OperatingSystem.IsWindows())
            {
                // Windows says this of a lock that is just being deleted, too.
                break;
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(Pause);
            }
        }

        return null;
    }

    /// <summary>Makes the folder, and claims it for a job of which only one at a time may work in it.</summary>
    /// <exception cref="InputException">Another process has claimed it for that job.</exception>
    public static IDisposable Claim(string folder, string job)
    {
        try
        {
            return Open(Directory.CreateDirectory(folder == "" ? "." : folder).FullName, $"{Name}-{job}");
        }
        catch (IOException failure)
        {
            throw new InputException(
                folder, null, $"Another '{job}' may be using this folder. Choose another. ({failure.Message})", failure);
        }
    }

    private static FileStream Open(string folder, string name) =>
        new(Path.Combine(folder, name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
}
