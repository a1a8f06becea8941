namespace MindstormsNav.Simulation;

/// <summary>The link whose delays a virtual brick has.</summary>
public enum LinkKind
{
    /// <summary>About 60 ms a round trip, with much jitter.</summary>
    Bluetooth,

    /// <summary>Under 10 ms a round trip.</summary>
    Usb,
}
