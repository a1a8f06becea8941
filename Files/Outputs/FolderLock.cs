namespace MindstormsNav.Files;

/// <summary>Lets one process at a time look at a folder's file and take its name, so that two cannot both find it free.</summary>
internal static class FolderLock
{
    private const string Name = ".mnav-lock";

    /// <summary>The milliseconds between tries, and their number. A lock is held only while a file is checked and renamed. Chosen.</summary>
    private const int Pause = 10, Tries = 500;

    /// <summary>Makes the folder and waits for its lock. Null where no lock can be made, which must not stop the writing.</summary>
    public static IDisposable? Take(string folder)
    {
        Directory.CreateDirectory(folder);
        for (int tried = 0; tried < Tries; tried++)
        {
            try
            {
                return new FileStream(
                    Path.Combine(folder, Name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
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
}
