namespace MindstormsNav.Brick;

/// <summary>Sets an NXT's sensor ports up. The brick detects nothing by itself; only a sonar can be asked whether it is there.</summary>
internal sealed class NxtSensors(NxtLine line)
{
    /// <summary>Seconds that a sonar needs between two readings.</summary>
    public const double SonarInterval = 0.03;

    // A port refuses I²C for 20 ms after its type is set, and the sonar itself needs longer; a colour sensor takes 400 ms.
    private const double SettlingTime = 0.1, ColourSettlingTime = 0.42;
    private const int Raw = 0x00, Boolean = 0x20, Percent = 0x80;

    public static (int Type, int Mode) Setting(SensorMode mode) => mode switch
    {
        SensorMode.Ultrasonic => (0x0B, Raw),
        SensorMode.Touch => (0x01, Boolean),
        SensorMode.Light => (0x05, Percent),
        SensorMode.Colour => (0x0D, Raw),
        _ => throw new BrickException(Trouble.WrongPort, "An NXT cannot read an EV3's gyro or infrared sensor."),
    };

    public void SetTypes(IEnumerable<SensorInput> inputs)
    {
        foreach ((int port, SensorMode use) in inputs)
        {
            (int type, int mode) = Setting(use);
            if (line.Ask(NxtTelegram.SetSensor(port, type, mode), attempts: 5).IsEmpty)
            {
                throw new IOException("the NXT stopped answering");
            }
        }
    }

    /// <summary>Gives each port its type, waits for it, and leaves every sonar with a question to answer.</summary>
    public void SetUp(SensorInput[] inputs)
    {
        SetTypes(inputs);
        line.Channel.Idle(inputs.Any(input => input.Mode == SensorMode.Colour) ? ColourSettlingTime : SettlingTime);
        foreach (SensorInput sonar in inputs.Where(input => input.Mode == SensorMode.Ultrasonic))
        {
            // The read empties whatever an earlier program left in the port's buffer.
            line.Ask(NxtTelegram.ReadSonar(sonar.Port));
            line.Ask(NxtTelegram.AskSonar(sonar.Port));
        }
    }

    /// <summary>Tests for the expected sonars, and looks for a missing one on the ports that are meant to be free.</summary>
    public Device[] ReadPorts(SensorInput[] expected)
    {
        Device[] found = [Device.Undetectable, Device.Undetectable, Device.Undetectable, Device.Undetectable];
        foreach (SensorInput sonar in expected.Where(input => input.Mode == SensorMode.Ultrasonic))
        {
            found[sonar.Port] = HasSonar(sonar.Port) ? Device.NxtUltrasonic : Device.Empty;
        }

        if (found.Contains(Device.Empty))
        {
            foreach (int port in Enumerable.Range(0, found.Length).Except(expected.Select(input => input.Port)))
            {
                found[port] = HasSonar(port) ? Device.NxtUltrasonic : Device.Undetectable;
                line.Ask(NxtTelegram.SetSensor(port, 0, Raw));
            }
        }

        return found;
    }

    private bool HasSonar(int port)
    {
        const byte Pending = 0x20;
        SetUp([new SensorInput(port, SensorMode.Ultrasonic)]);
        for (int attempt = 0; attempt < 5; attempt++)
        {
            line.Channel.Idle(SonarInterval);
            ReadOnlySpan<byte> reply = line.Ask(NxtTelegram.ReadSonar(port));
            if (!float.IsNaN(NxtReply.SonarValue(reply)))
            {
                return true;
            }

            if (reply is not [_, _, Pending, ..])
            {
                // A new question is also what clears a bus error.
                line.Ask(NxtTelegram.AskSonar(port));
            }
        }

        return false;
    }
}
