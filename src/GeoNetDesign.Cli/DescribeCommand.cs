using System.CommandLine;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Cli;

/// <summary>Tells what the commands beside it take and write.</summary>
internal sealed class DescribeCommand : GeonetCommand
{
    private readonly Terminal terminal;
    private readonly Option<bool> json;

    public DescribeCommand(Terminal terminal)
        : base("describe", "List the commands, and each chain's methods, flags, settings and layers.")
    {
        this.terminal = terminal;
        json = this.Switch("--json", "Print all of it as JSON, for programs.");
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        List<GeonetCommand> commands = [.. parsed.RootCommandResult.Command.Subcommands.Cast<GeonetCommand>()];
        if (parsed.GetValue(json))
            terminal.PrintJson(DescriptionJson.Write(commands));
        else
            PrintOverview(commands);
    }

    private void PrintOverview(List<GeonetCommand> commands)
    {
        terminal.Print($"geonet {Summary.ProductVersion}");
        terminal.Print("");
        foreach (var command in commands.OfType<ChainCommand>())
        {
            PrintChain(command.Chain);
            terminal.Print("");
        }

        foreach (var command in commands.Where(command => command is not ChainCommand))
            terminal.Print($"{command.Name}: {command.Description}");
        terminal.Print("");
        terminal.Print("`geonet COMMAND --help` lists a command's flags, and `geonet describe --json` everything.");
    }

    private void PrintChain(Chain chain)
    {
        var description = chain.Description;
        string settings = Spelling.Count(description.Defaults.Declared.Count, "setting");
        var layers = chain.Layers(description.Defaults).Schemas.Select(schema => schema.Name);

        terminal.Print($"{chain.Name}: {description.Purpose}");
        terminal.Print($"  Methods: {string.Join(", ", description.MethodNames)}");
        terminal.Print($"  Layers: {string.Join(", ", layers)}");
        terminal.Print($"  `geonet settings {chain.Name}` prints its {settings}.");
    }
}
