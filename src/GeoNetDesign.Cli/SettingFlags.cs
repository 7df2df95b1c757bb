using System.CommandLine;
using System.Globalization;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Cli;

/// <summary><c>--settings</c>, and the flags that are shortcuts for single settings and win over it.</summary>
internal sealed class SettingFlags
{
    private readonly GeonetCommand command;
    private readonly SettingValues defaults;
    private readonly Option<string> file;

    public SettingFlags(GeonetCommand command, SettingValues defaults, IEnumerable<SettingShortcut> offered)
    {
        this.command = command;
        this.defaults = defaults;
        command.Defaults = defaults;
        file = command.Flag(
            "--settings",
            "FILE",
            "TOML with costs, catalogues and rules; `geonet settings` prints the defaults."
        );
        foreach (var shortcut in offered)
        {
            var setting = defaults.DeclarationOf(shortcut.Setting);
            Option flag =
                setting.Default is List<object>
                    ? command.Repeatable(shortcut.Flag, shortcut.ValueName, HelpFor(setting))
                    : command.Flag(shortcut.Flag, shortcut.ValueName, HelpFor(setting));
            command.Shortcuts[flag] = setting;
        }
    }

    /// <summary>Flags win over the file, and the file over an earlier design's settings or the defaults.</summary>
    public SettingValues Read(ParseResult parsed, SettingValues? earlier = null)
    {
        var values = earlier ?? defaults;
        if (parsed.GetValue(file) is { } path)
            values = SettingsFile.Read(path, values);

        foreach (var (flag, setting) in command.Shortcuts)
        {
            string[] words = [.. parsed.ValuesOf(flag)];
            if (words.Length > 0)
                values = values.With(setting.Key, AsWritten(words, setting), flag.Name);
        }
        return values;
    }

    /// <summary>A command line needs none of TOML's quotes.</summary>
    private static string HelpFor(Setting setting)
    {
        string help = setting.Help.Replace("\"", "", StringComparison.Ordinal);
        if (setting.Default is "" or List<object>)
            return help;
        return $"{help} Default {SettingsFile.Format(setting.Default).Trim('"')}.";
    }

    /// <summary>The value as a file would hold it. What does not parse stays text, for the setting to refuse.</summary>
    private static object AsWritten(string[] words, Setting setting) =>
        setting.Default switch
        {
            List<object> => words.ToList<object>(),
            double
                when double.TryParse(words[0], NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                number,
            bool when bool.TryParse(words[0], out bool truth) => truth,
            _ => words[0],
        };
}
