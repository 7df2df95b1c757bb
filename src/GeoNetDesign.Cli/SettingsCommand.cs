using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Cli;

internal sealed class SettingsCommand : GeonetCommand
{
    public SettingsCommand(Terminal terminal)
        : base("settings", "Print a chain's default settings as commented TOML.")
    {
        var name = this.Argument("CHAIN", string.Join(", ", ChainCatalogue.All.Select(chain => chain.Name)));
        SetAction(parsed =>
        {
            var chain = ChainCatalogue.Named(parsed.GetRequiredValue(name)).Description;
            terminal.Output.Write(SettingsFile.Print(chain.Defaults, chain.SettingsHeading));
        });
    }
}
