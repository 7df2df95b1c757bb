using System.CommandLine;
using System.Globalization;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Cli;

/// <summary><c>--settings</c>, and the flags that are shortcuts for single settings and win over it.</summary>
internal sealed class SettingFlags(Command command, SettingValues defaults)
{
    private readonly Option<string> file = command.Flag(
        "--settings",
        "FILE",
        "TOML with costs, catalogues and rules; `geonet settings` prints the defaults."
    );
    private readonly List<(Option Flag, Setting Setting)> shortcuts = [];

    public SettingFlags Shortcut(string name, string value, Setting setting)
    {
        setting = defaults.InForce(setting);
        string help =
            setting.Help.Replace("\"", "", StringComparison.Ordinal)
            + (
                setting.Default is "" or List<object>
                    ? ""
                    : $" Default {SettingsFile.Format(setting.Default).Trim('"')}."
            );
        shortcuts.Add(
            (
                setting.Default is List<object>
                    ? command.Repeatable(name, value, help)
                    : command.Flag(name, value, help),
                setting
            )
        );
        return this;
    }

    /// <summary>The shortcuts of every command that imports roads and sites.</summary>
    public SettingFlags ImportShortcuts() =>
        Shortcut("--snap", "1m", RoadSettings.Snap)
            .Shortcut("--crossings", "level|shared-vertex", RoadSettings.Crossings)
            .Shortcut("--roads-where", "RULE", RoadSettings.Where)
            .Shortcut("--roads-price", "RULE:FACTOR", RoadSettings.Price)
            .Shortcut("--cost-field", "FIELD", RoadSettings.CostField)
            .Shortcut("--id-field", "FIELD", SiteSettings.IdField)
            .Shortcut("--name-field", "FIELD", SiteSettings.NameField)
            .Shortcut("--demand-field", "FIELD", SiteSettings.DemandField);

    public SettingValues Read(ParseResult parsed, SettingValues? earlier = null)
    {
        var values = parsed.GetValue(file) is { } path
            ? SettingsFile.Read(path, earlier ?? defaults)
            : earlier ?? defaults;
        foreach (var (flag, setting) in shortcuts)
        {
            if (parsed.GetResult(flag)?.Tokens is not [var first, ..] tokens)
                continue;
            object value = setting.Default switch
            {
                List<object> => tokens.Select(token => (object)token.Value).ToList(),
                double
                    when double.TryParse(
                        first.Value,
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out double number
                    ) => number,
                bool when bool.TryParse(first.Value, out bool truth) => truth,
                _ => first.Value,
            };
            values = values.With(setting.Key, value, flag.Name);
        }
        return values;
    }
}
