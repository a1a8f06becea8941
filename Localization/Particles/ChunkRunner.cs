using System.Runtime.ExceptionServices;

namespace MindstormsNav.Localization;

/// <summary>Does some work for each chunk of particles, on several threads if there are many. Unlike Parallel.For, it allocates nothing.</summary>
internal sealed class ChunkRunner(int threads) : IThreadPoolWorkItem
{
    // Waking a thread takes about as long as working through this many chunks.
    private const int ChunksPerThread = 8;

    // After its last chunk a helper waits this many spins, some tens of microseconds, since the next pass usually follows at once.
    private const int Patience = 2000;

    private Action<int> work = _ => { };
    private ExceptionDispatchInfo? failure;
    private int unclaimed, unfinished, helpers;

    public void Run(int chunks, Action<int> work)
    {
        (this.work, unfinished) = (work, chunks);
        Volatile.Write(ref unclaimed, chunks);
        while (Volatile.Read(ref helpers) < Math.Min(threads, chunks / ChunksPerThread) - 1)
        {
            Interlocked.Increment(ref helpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        Work();
        SpinWait wait = default;
        while (Volatile.Read(ref unfinished) > 0)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }

        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    void IThreadPoolWorkItem.Execute()
    {
        for (int idle = 0; idle < Patience; idle = Work() ? 0 : idle + 1)
        {
            Thread.SpinWait(1);
        }

        Interlocked.Decrement(ref helpers);
    }

    private bool Work()
    {
        bool worked = false;
        while (Volatile.Read(ref unclaimed) > 0 && Interlocked.Decrement(ref unclaimed) is >= 0 and int chunk)
        {
            try
            {
                work(chunk);
            }
            catch (Exception fault)
            {
                failure = ExceptionDispatchInfo.Capture(fault);
            }

            Interlocked.Decrement(ref unfinished);
            worked = true;
        }

        return worked;
    }
}
