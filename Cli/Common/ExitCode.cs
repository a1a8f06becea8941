namespace MindstormsNav.Cli;

internal enum ExitCode
{
    Done = 0,
    NotAchieved = 1,
    BadInput = 2,
    BrickTrouble = 3,
}
