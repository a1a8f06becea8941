namespace MindstormsNav.Files;

/// <summary>Counts a column's odd values, and warns once if they exceed a share of all its values.</summary>
internal sealed class Suspicion(Action speak, double share, int least)
{
    private const int Batch = 200;
    private int count, odd;
    private bool judged;

    public bool HasSpoken { get; private set; }

    public void NoteUnlessZero(double value, double most)
    {
        if (value != 0)
        {
            Note(Math.Abs(value) > most);
        }
    }

    public void Note(bool isOdd)
    {
        count++;
        odd += isOdd ? 1 : 0;
        if (count == Batch)
        {
            Judge();
            count = 0;
            odd = 0;
            judged = true;
        }
    }

    // The last batch may be so short that one real jump, such as a kidnapping, would look like a wrong unit.
    public void Finish()
    {
        if (!judged)
        {
            Judge();
        }
    }

    public void Judge()
    {
        if (!HasSpoken && count >= least && odd > share * count)
        {
            HasSpoken = true;
            speak();
        }
    }
}
