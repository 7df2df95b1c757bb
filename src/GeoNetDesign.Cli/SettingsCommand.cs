using System.CommandLine;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Cli;

internal sealed class SettingsCommand : Command
{
    public SettingsCommand(Terminal terminal)
        : base("settings", "Print a chain's default settings as commented TOML.")
    {
        var name = new Argument<string>("CHAIN")
        {
            Description = string.Join(", ", Chain.All.Select(chain => chain.Name)),
        };
        Add(name);
        SetAction(parsed =>
        {
            var chain = Chain.Named(parsed.GetRequiredValue(name));
            terminal.Output.Write(SettingsFile.Print(chain.Defaults, chain.SettingsHeading));
        });
    }
}
