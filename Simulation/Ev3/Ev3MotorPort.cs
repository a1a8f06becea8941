namespace MindstormsNav.Simulation;

/// <summary>One output of the EV3: what its motor has been told to do, and its two counters.</summary>
internal sealed class Ev3MotorPort(VirtualMotor? motor)
{
    // The slowest speed on a ramp, without which a move by degrees would never start or end.
    private const double RampFloor = 6;

    private State state;
    private Ev3Move move;
    private bool isRegulated, wasUnplugged;
    private double level, levelAtStart, elapsed, leftover;
    private int countZero, regulatorZero, held;

    private enum State
    {
        Floating,
        Holding,
        Running,
        Moving,
    }

    /// <summary>The motor, while it is plugged in.</summary>
    public VirtualMotor? Motor => motor is { IsUnplugged: false } ? motor : null;

    public int Polarity { get; set; } = 1;

    /// <summary>The other motor of a synchronised pair.</summary>
    public Ev3MotorPort? Partner { get; set; }

    /// <summary>The odometry counter.</summary>
    public int Count => Encoder - countZero;

    /// <summary>The regulator's own counter, which it keeps zeroing unless it is moving by degrees.</summary>
    public int RegulatorCount => Encoder - regulatorZero;

    public int MeasuredSpeed => (int)((Motor?.Speed ?? 0) / DegreesPerUnit);

    public bool IsBusy => state == State.Moving;

    private int Encoder => motor?.Count ?? 0;

    private double DegreesPerUnit => motor is { IsMedium: true } ? 15.9 : 10.07;

    public void ClearCount() => countZero = Encoder;

    public void ResetRegulatorCount() => regulatorZero = Encoder;

    public void Stop(bool brake) => (state, held, leftover) = (brake ? State.Holding : State.Floating, Encoder, 0);

    /// <summary>Sets the speed or power. A running motor takes the number, but stays regulated or not as it was.</summary>
    public void SetLevel(int value, bool regulated)
    {
        level = Polarity * Math.Clamp(value, -100, 100);
        isRegulated = state is State.Floating or State.Holding ? regulated : isRegulated;
    }

    public void Start() => state = state == State.Moving ? state : State.Running;

    public void Begin(Ev3Move next, double value, bool regulated)
    {
        (move, level, isRegulated) = (next, Math.Clamp(value, -100, 100), regulated);
        (state, elapsed, levelAtStart) = (State.Moving, 0, Math.Abs(MeasuredSpeed));
        if (next.Length <= 0)
        {
            Stop(next.Brake);
        }
    }

    /// <summary>Ends synchronisation, which floats both motors.</summary>
    public void LeavePair()
    {
        if (Partner is Ev3MotorPort other)
        {
            (Partner, other.Partner) = (null, null);
            Stop(brake: false);
            other.Stop(brake: false);
        }
    }

    public void Step()
    {
        if (motor is not null && motor.IsUnplugged != wasUnplugged)
        {
            wasUnplugged = motor.IsUnplugged;
            ClearCount();
        }

        switch (state)
        {
            case State.Floating:
                motor?.Coast();
                break;
            case State.Holding:
                motor?.Hold(held);
                break;
            case State.Running:
                ResetRegulatorCount();
                Drive(level);
                break;
            default:
                Move();
                break;
        }
    }

    private void Move()
    {
        elapsed += 1000 * World.Tick;
        if (move.IsTimed)
        {
            ResetRegulatorCount();
        }

        double done = move.IsTimed ? elapsed : Math.Sign(level) * (double)RegulatorCount, left = move.Length - done, top = Math.Abs(level);
        if (left <= 0)
        {
            Finish();
            return;
        }

        // With the brake on, slowing begins as many milliseconds before the end as the speed's number.
        double down = move.Down == 0 && move.Brake ? (move.IsTimed ? top : top * DegreesPerUnit * 0.1) : move.Down;
        double ramp = move.Up > 0 && done < move.Up ? levelAtStart + (top - levelAtStart) * done / move.Up
            : left < down ? top * left / down
            : top;
        Drive(Math.Sign(level) * Math.Max(ramp, Math.Min(top, RampFloor)));
    }

    private void Finish()
    {
        // The slower motor of a pair may never cover its share of the degrees, so the first to finish ends the move for both.
        Ev3MotorPort? other = Partner;
        if (other is not null)
        {
            (Partner, other.Partner) = (null, null);
            other.Finish();
        }

        Stop(move.Brake);
        if (!move.IsTimed && other is null)
        {
            held = regulatorZero += (int)(Math.Sign(level) * Math.Min(move.Length, Math.Abs((double)RegulatorCount)));
        }

        // A move that runs out without the brake keeps its duty, and the next one starts from that.
        leftover = move.Brake ? 0 : level;
    }

    private void Drive(double value)
    {
        if (!isRegulated)
        {
            motor?.Power(value / 100);
            return;
        }

        if (leftover != 0)
        {
            leftover = Math.Abs(leftover - value) < 0.5 ? 0 : leftover + (value - leftover) * World.Tick / 0.08;
            value = leftover != 0 ? leftover : value;
        }

        // The regulator sees a truncated speed, so the true one settles a little above the order.
        motor?.Run((value + 0.3 * Math.Sign(value)) * DegreesPerUnit);
    }
}

/// <summary>A move that ends by itself. Its three stages are in milliseconds if it is timed, and otherwise in degrees.</summary>
internal readonly record struct Ev3Move(bool IsTimed, double Up, double Steady, double Down, bool Brake)
{
    public double Length => Up + Steady + Down;
}
