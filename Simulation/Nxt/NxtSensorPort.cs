using System.Buffers.Binary;

namespace MindstormsNav.Simulation;

/// <summary>One input of the NXT. Nothing is detected: it reads whatever is there as the type that it was told.</summary>
internal sealed class NxtSensorPort(World world, VirtualSensor? sensor)
{
    public const int RecordSize = 20;
    private const byte LightWithLamp = 5, LowSpeed = 0x0A, LowSpeed9V = 0x0B, FullColour = 0x0D, ColourWithoutLamp = 0x11;
    private const int FullScale = 1023;

    private byte type, mode;
    private double validAt;

    public VirtualSensor? Sensor => sensor is { IsUnplugged: false } ? sensor : null;

    public bool IsValid => world.Time >= validAt;

    public bool IsI2c => type is LowSpeed or LowSpeed9V;

    public bool HasNineVolts => type == LowSpeed9V;

    /// <summary>The converter's value. An open port is pulled up to full scale, and more light gives less.</summary>
    private int Raw => Sensor switch
    {
        VirtualTouch { IsPressed: true } => 183,
        VirtualColour eye => FullScale - FullScale * (IsLampOn ? eye.Reflected : eye.Ambient) / 100,
        _ => FullScale,
    };

    private bool IsLampOn => type is LightWithLamp or (>= FullColour and < ColourWithoutLamp);

    private bool IsLight => type is LightWithLamp or LightWithLamp + 1 or > FullColour;

    private int Normalised => IsLight ? FullScale - Raw : Raw;

    private int Scaled => type == FullColour ? (Sensor as VirtualColour)?.Code ?? 0 : (mode & 0xE0) switch
    {
        0x20 => Raw < 460 ? 1 : 0,
        0x40 => Sensor is VirtualTouch touch ? touch.Presses + touch.Releases : 0,
        0x60 => (Sensor as VirtualTouch)?.Releases ?? 0,
        0x80 => (100 * Normalised + FullScale / 2) / FullScale,
        _ => Normalised,
    };

    public void SetMode(byte newType, byte newMode)
    {
        validAt = newType == type ? validAt : world.Time + newType switch { 7 or 8 => 0.3, >= FullColour => 0.4, _ => 0.02 };
        (type, mode) = (newType, newMode);
        sensor?.Restart();
    }

    /// <summary>Writes GETINPUTVALUES's 12 bytes after the port.</summary>
    public void GetValues(Span<byte> values)
    {
        (values[0], values[2], values[3]) = (IsValid ? (byte)1 : (byte)0, type, mode);
        WriteNumbers(values[4..]);
        values.Slice(6, 2).CopyTo(values[10..]);
    }

    /// <summary>Writes its record of the input IO map.</summary>
    public void GetRecord(Span<byte> record)
    {
        WriteNumbers(record[2..]);
        (record[8], record[9], record[10], record[16]) = (type, mode, Raw < 460 ? (byte)1 : (byte)0, IsValid ? (byte)0 : (byte)1);
    }

    private void WriteNumbers(Span<byte> target)
    {
        BinaryPrimitives.WriteInt16LittleEndian(target, (short)Raw);
        BinaryPrimitives.WriteInt16LittleEndian(target[2..], (short)Normalised);
        BinaryPrimitives.WriteInt16LittleEndian(target[4..], (short)Scaled);
    }
}
