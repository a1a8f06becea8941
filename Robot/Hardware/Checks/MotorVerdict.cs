namespace MindstormsNav;

/// <summary>How the wheels differ from the robot file. Null is what the sensors could not tell.</summary>
/// <param name="LeftReversed">Whether the motor that the file calls left drives backwards when told forwards.</param>
/// <param name="RightReversed">The same for the one that it calls right.</param>
/// <param name="Swapped">Whether each is on the other's side.</param>
internal sealed record MotorVerdict(bool? LeftReversed, bool? RightReversed, bool? Swapped)
{
    public bool IsWrong => LeftReversed == true || RightReversed == true || Swapped == true;

    public string Describe(Drive drive)
    {
        if (LeftReversed is null)
        {
            return "The sensors could not tell how the robot moved: that takes a range sensor at the front, 20 to 60 cm from a wall. "
                + "It should have gone forwards and back, then turned left and back.";
        }

        string sides = Swapped is null ? " The sensors could not tell the sides apart: its first turn should have been to the left." : "";
        if (!IsWrong)
        {
            return Swapped is null ? $"Neither motor is reversed.{sides}" : "The motors are as the robot file says.";
        }

        (char? Port, bool Reverse) left = (drive.Left, drive.ReverseLeft != LeftReversed);
        (char? Port, bool Reverse) right = (drive.Right, drive.ReverseRight != RightReversed);
        (left, right) = Swapped == true ? (right, left) : (left, right);
        string?[] faults =
        [
            Swapped == true ? "The motors are swapped." : null,
            LeftReversed == true ? $"Motor {drive.Left} is reversed." : null,
            RightReversed == true ? $"Motor {drive.Right} is reversed." : null,
        ];
        return $"{string.Join(' ', faults.OfType<string>())} In the robot file's 'drive', write left: {left.Port}, right: {right.Port}, "
            + $"reverse_left: {(left.Reverse ? "true" : "false")}, reverse_right: {(right.Reverse ? "true" : "false")}.{sides}";
    }
}
