using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Localization;

/// <summary>
/// Combines the wheels' turn with a gyro's, in a Kalman filter of three states: the heading, how far the gyro's angle is from it,
/// and how fast that drifts. Wheels at rest do not err, so the drift is measured whenever the robot stands.
/// </summary>
internal sealed class GyroFusion
{
    private const int Heading = 0, Offset = 1, Drift = 2;
    private const double Degree = Math.PI / 180;

    // Variances. The wheels' are for each radian turned and each metre driven, and the gyro's for each radian turned.
    private const double WheelsPerTurn = 0.01, WheelsPerDrive = 0.005, GyroPerTurn = 2e-4;
    private const double InitialDrift = 0.25 * Degree * Degree, DriftPerSecond = 1e-4 * Degree * Degree;

    // The EV3's gyro gives whole degrees, which may be 20 ms older than the counts.
    private const double Rounding = Degree * Degree / 4, Staleness = 0.02;

    private readonly double[] state = new double[3];
    private readonly double[,] covariance = new double[3, 3];
    private bool started;

    public double Bias => state[Drift];

    /// <summary>The best guess of the turn since the last call.</summary>
    public double Turn(double length, double wheelTurn, double seconds, Reading gyro)
    {
        bool measured = gyro.TryGetValue(out double angle);
        if (!started)
        {
            (started, state[Offset]) = (measured, measured ? angle : 0);
            (covariance[Offset, Offset], covariance[Drift, Drift]) = (Rounding, InitialDrift);
            return wheelTurn;
        }

        double before = state[Heading];
        Predict(length, wheelTurn, seconds);
        if (measured)
        {
            double lag = seconds > 0 ? wheelTurn / seconds * Staleness : 0;
            Correct(angle, Rounding + lag * lag);
        }

        return state[Heading] - before;
    }

    private void Predict(double length, double turn, double seconds)
    {
        state[Heading] += turn;
        state[Offset] += state[Drift] * seconds;
        for (int i = 0; i < 3; i++)
        {
            covariance[Offset, i] += covariance[Drift, i] * seconds;
        }

        for (int i = 0; i < 3; i++)
        {
            covariance[i, Offset] += covariance[i, Drift] * seconds;
        }

        covariance[Heading, Heading] += WheelsPerTurn * Math.Abs(turn) + WheelsPerDrive * Math.Abs(length);
        covariance[Offset, Offset] += GyroPerTurn * Math.Abs(turn);
        covariance[Drift, Drift] += DriftPerSecond * seconds;
    }

    private void Correct(double angle, double variance)
    {
        double surprise = angle - state[Heading] - state[Offset];
        if (Math.Abs(surprise) > Angles.FromDegrees(4))
        {
            // A wheel slipped, or someone turned the robot: that is no drift.
            covariance[Heading, Heading] += surprise * surprise;
        }

        Span<double> shared = [Shared(Heading), Shared(Offset), Shared(Drift)];
        double total = shared[Heading] + shared[Offset] + variance;
        for (int i = 0; i < 3; i++)
        {
            state[i] += shared[i] / total * surprise;
            for (int j = 0; j < 3; j++)
            {
                covariance[i, j] -= shared[i] * shared[j] / total;
            }
        }
    }

    /// <summary>A state's covariance with the gyro's angle, which is the heading plus the offset.</summary>
    private double Shared(int i) => covariance[i, Heading] + covariance[i, Offset];
}
