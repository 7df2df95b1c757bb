using System.CommandLine;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning;
using GeoNetDesign.Planning.Settings;

namespace GeoNetDesign.Cli;

internal sealed class SettingsCommand : Command
{
    public SettingsCommand(Terminal terminal)
        : base("settings", "Print a chain's default settings as commented TOML.")
    {
        var name = new Argument<string>("CHAIN") { Description = string.Join(", ", Chain.All.Select(chain => chain.Name)) };
        Add(name);
        SetAction(parsed =>
        {
            var chain = Chain.All.FirstOrDefault(chain => chain.Name == parsed.GetRequiredValue(name))
                ?? throw new InputException($"There is no chain called '{parsed.GetRequiredValue(name)}'. Choose {name.Description}.");
            terminal.Output.Write(SettingsFile.Print(chain.Defaults, chain.SettingsHeading));
        });
    }
}
