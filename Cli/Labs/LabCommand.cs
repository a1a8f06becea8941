using System.CommandLine;

namespace MindstormsNav.Cli;

internal sealed class LabCommand : Command
{
    public LabCommand()
        : base("lab", "Classroom labs: list them, start one, check the answer.\n\nExample:\n  mnav lab start odometry --out lab1") =>
        Array.ForEach<Command>([new LabListCommand(), new LabStartCommand(), new LabCheckCommand()], Subcommands.Add);
}
