namespace MindstormsNav.Simulation;

/// <summary>One input of the EV3, which is a sensor or a motor's encoder: its type, its mode, and its values once it has settled.</summary>
internal sealed class Ev3InputPort(World world, VirtualSensor? sensor, Ev3MotorPort? output)
{
    public const int Empty = 126;
    private const int NxtUltrasonic = 5, LargeMotor = 7, MediumMotor = 8;
    private const int Touch = 16, Colour = 29, Ultrasonic = 30, Gyro = 32, Infrared = 33;

    private int imposedType;
    private bool wasUnplugged;
    private double readyAt, singlePing;

    public int Type => FittedType != Empty && imposedType != 0 ? imposedType : FittedType;

    public int Mode { get; private set; }

    /// <summary>The raw values of reflected light that the brick has stored as 0 and 100. It does not clamp what lies beyond.</summary>
    public (int Black, int White) LightCalibration { get; set; } = (0, 100);

    public bool IsBusy => FittedType == Empty || world.Time < readyAt;

    public int Connection => FittedType switch { Empty => 126, Touch => 121, LargeMotor or MediumMotor => 125, _ => 122 };

    public ReadOnlySpan<byte> Name => (FittedType, Mode) switch
    {
        (Ultrasonic, 0) => "US-DIST-CM"u8,
        (Ultrasonic, _) => Mode == 1 ? "US-DIST-IN"u8 : Mode == 2 ? "US-LISTEN"u8 : Mode == 3 ? "US-SI-CM"u8 : "US-SI-IN"u8,
        (Infrared, _) => Mode == 0 ? "IR-PROX"u8 : Mode == 1 ? "IR-SEEK"u8 : "IR-REMOTE"u8,
        (Gyro, _) => Mode == 0 ? "GYRO-ANG"u8 : Mode == 1 ? "GYRO-RATE"u8 : "GYRO-G&A"u8,
        (Touch, _) => Mode == 0 ? "TOUCH"u8 : "BUMPS"u8,
        (Colour, _) => Mode == 0 ? "COL-REFLECT"u8 : Mode == 1 ? "COL-AMBIENT"u8 : Mode == 2 ? "COL-COLOR"u8 : "RGB-RAW"u8,
        (LargeMotor, _) => "L-MOTOR-DEG"u8,
        (MediumMotor, _) => "M-MOTOR-DEG"u8,
        _ => "NONE"u8,
    };

    private int FittedType => sensor switch
    {
        null => output?.Motor is VirtualMotor motor ? (motor.IsMedium ? MediumMotor : LargeMotor) : Empty,
        { IsUnplugged: true } => Empty,
        VirtualUltrasonic => Ultrasonic,
        VirtualInfrared => Infrared,
        VirtualGyro => Gyro,
        VirtualTouch => Touch,
        _ => Colour,
    };

    // A UART sensor adds its own response time to the 10 ms of the firmware's table.
    private double SettlingTime => FittedType switch { Infrared => 1.1, Ultrasonic or Gyro or Colour => 0.04, _ => 0 };

    /// <summary>Whether it has values for a mode. The real sensors have further ones, mostly for calibration.</summary>
    public bool Simulates(int mode) => mode < 0 || FittedType switch
    {
        Empty => true,
        Ultrasonic => mode <= 4,
        Gyro => mode is 0 or 1 or 3,
        Touch => mode <= 1,
        Colour => mode is <= 2 or 4,
        _ => mode <= 2,
    };

    /// <summary>
    /// Starts a change of type (0 keeps it) or mode (-1 keeps it), unless the port is busy. A type is imposed, not checked.
    /// </summary>
    public void Select(int type, int mode)
    {
        (type, mode) = (type == 0 ? Type : type, mode < 0 ? Mode : mode);
        if (IsBusy || (type == Type && mode == Mode))
        {
            return;
        }

        if (type != Type)
        {
            output?.ClearCount();
        }

        (imposedType, Mode, readyAt) = (type, mode, world.Time + SettlingTime);
        singlePing = (sensor as VirtualUltrasonic)?.Centimetres() ?? 0;
    }

    public void Clear()
    {
        sensor?.Restart();
        output?.ClearCount();
    }

    /// <summary>Notices a sensor being plugged in again: it comes back in mode 0, after the handshake.</summary>
    public void Step()
    {
        if (sensor is not null && sensor.IsUnplugged != wasUnplugged)
        {
            (wasUnplugged, imposedType, Mode, readyAt) = (sensor.IsUnplugged, 0, 0, world.Time + 0.5);
            sensor.Restart();
        }
    }

    /// <summary>A value in the three forms that can be asked for; null for "no value".</summary>
    public (int Raw, float Si, int Percent)? Read(int index)
    {
        if (IsBusy || ReadRaw(index) is not int raw)
        {
            return null;
        }

        (float si, float full) = (Type, Mode) switch
        {
            (Ultrasonic, not 2) => (raw / 10f, Mode is 0 or 3 ? 255 : 100),
            (NxtUltrasonic, _) => (raw, 255),
            (Touch, 0) => (raw > 2000 ? 1 : 0, 1),
            (Gyro, _) => (raw, Mode == 1 ? 440 : 180),
            (Colour, 0) => (100f * (raw - LightCalibration.Black) / (LightCalibration.White - LightCalibration.Black), 100),
            (Colour, 2 or 4) => (raw, Mode == 2 ? 8 : 1020),
            (LargeMotor or MediumMotor, 0) => (raw, 360),
            (LargeMotor or MediumMotor, 1) => (raw / 360f, 1),
            _ => ((float)raw, 100f),
        };
        return (raw, si, (int)Math.Clamp(100 * si / full, Type == Colour ? 0 : -100, 100));
    }

    private int? ReadRaw(int index) => (sensor, Mode, index) switch
    {
        (null, 0 or 1, 0) => output!.Count,
        (null, 2, 0) => output!.MeasuredSpeed,
        (VirtualUltrasonic sonar, 0 or 1, 0) => Tenths(sonar.Centimetres(), inches: Mode == 1),
        (VirtualUltrasonic, 2, 0) => 0,
        (VirtualUltrasonic, 3 or 4, 0) => Tenths(singlePing, inches: Mode == 4),
        (VirtualInfrared infrared, 0, 0) => infrared.Proximity(),
        (VirtualInfrared infrared, 1, 0 or 2 or 4 or 6) => infrared.Seek(index / 2 + 1)?.Heading ?? 0,
        (VirtualInfrared infrared, 1, 1 or 3 or 5 or 7) => infrared.Seek(index / 2 + 1)?.Distance,
        (VirtualInfrared, 2, < 4) => 0,
        (VirtualGyro gyro, 0 or 3, 0) => gyro.Angle,
        (VirtualGyro gyro, 1, 0) => gyro.Rate,
        (VirtualGyro gyro, 3, 1) => gyro.Rate,
        (VirtualTouch touch, 0, 0) => touch.IsPressed ? 3390 : 140,
        (VirtualTouch touch, 1, 0) => touch.Releases,
        (VirtualColour colour, 0, 0) => colour.Reflected,
        (VirtualColour colour, 1, 0) => colour.Ambient,
        (VirtualColour colour, 2, 0) => colour.Code,
        (VirtualColour colour, 4, < 3) => 4 * colour.Reflected,
        _ => null,
    };

    private static int Tenths(double centimetres, bool inches) =>
        (int)Math.Round(10 * (inches ? Math.Min(100, centimetres / 2.54) : centimetres));
}
