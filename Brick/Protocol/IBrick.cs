namespace MindstormsNav.Brick;

/// <summary>
/// What an EV3 and an NXT have in common. Motor ports A to D and sensor ports 1 to 4 are both numbered from 0.
/// Every member may throw <see cref="IOException"/> when the link is down.
/// </summary>
internal interface IBrick
{
    /// <summary>The firmware's version; null if the brick will not say.</summary>
    string? ReadFirmware();

    /// <summary>The brick's name; null if it will not say.</summary>
    string? ReadName();

    /// <summary>The battery's voltage; null if the brick will not say.</summary>
    double? ReadBattery();

    /// <summary>Finds what is plugged in. A brick that cannot tell by itself tests for what is expected.</summary>
    Ports ReadPorts(Wiring expected);

    /// <summary>Puts the sensors in their modes, and plans the exchange. It moves nothing, and may outlast an order.</summary>
    void SetUp(Wiring wiring);

    /// <summary>Changes the wiring's sensors while motors run. It does not wait, so a sensor gives no value until it is ready.</summary>
    void SwitchSensors(Wiring wiring);

    /// <summary>Sends orders that expire on the brick unless renewed, and reads everything. False if no good reply came in time.</summary>
    /// <param name="orders">One for each motor of the wiring.</param>
    /// <param name="snapshot">Receives the readings.</param>
    bool TryExchange(ReadOnlySpan<MotorOrder> orders, Snapshot snapshot);

    /// <summary>Brakes the wiring's motors, or lets them coast. False if the brick did not confirm it.</summary>
    bool TryStop(bool brake);

    /// <summary>Starts a tone, at a volume from 0 to 100 where the brick has such a thing.</summary>
    void PlayTone(int volume, int hertz, int milliseconds);

    /// <summary>Sets the light around the buttons, where there is one.</summary>
    void SetLed(LedPattern pattern);
}
