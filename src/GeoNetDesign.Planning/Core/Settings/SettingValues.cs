using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Core.Settings;

/// <summary>A chain's settings as they are in force: immutable, and each one checked when it is set.</summary>
internal sealed class SettingValues
{
    private readonly Dictionary<string, (object Value, string Source)> given;

    public SettingValues(IReadOnlyList<Setting> declared)
        : this(declared, []) { }

    private SettingValues(IReadOnlyList<Setting> declared, Dictionary<string, (object, string)> given) =>
        (Declared, this.given) = (declared, given);

    public IReadOnlyList<Setting> Declared { get; }

    public T Get<T>(Setting<T> setting) => setting.Read(Written(setting));

    public object Written(Setting setting) =>
        given.TryGetValue(setting.Key, out var set) ? set.Value : InForce(setting).Default;

    /// <summary>The keys whose values are written differently there.</summary>
    public IEnumerable<string> DifferencesFrom(SettingValues other) =>
        Declared
            .Where(setting => SettingsFile.Format(Written(setting)) != SettingsFile.Format(other.Written(setting)))
            .Select(setting => setting.Key);

    /// <summary>A chain may declare a common setting with a default and a help of its own.</summary>
    public Setting InForce(Setting setting) =>
        Declared.FirstOrDefault(declared => declared.Key == setting.Key) ?? setting;

    /// <summary>The file or flag that gave a setting its value, for messages.</summary>
    public string SourceOf(Setting setting) =>
        given.TryGetValue(setting.Key, out var set) ? set.Source : $"the default {setting.Key}";

    /// <param name="key">The section and name.</param>
    /// <param name="value">A written value.</param>
    /// <param name="source">Where the user wrote it: a flag, or a file and key.</param>
    public SettingValues With(string key, object value, string source)
    {
        var setting = Declared.FirstOrDefault(declared => declared.Key == key)
            ?? throw new InputException(
                $"{source} is not a setting.{Suggest(key)} `geonet settings CHAIN` prints them all."
            );
        try
        {
            setting.Check(value);
        }
        catch (FormatException expected)
        {
            string shown = value is List<object> or Entry ? "is wrong" : $"is {SettingsFile.Format(value)}";
            throw new InputException(
                $"{source} {shown}: expected {expected.Message}{(expected.Message.EndsWith('?') ? "" : ".")}"
            );
        }
        return new(Declared, new(given) { [key] = (value, source) });
    }

    private string Suggest(string key)
    {
        // A right name in the wrong section is the commonest slip.
        static string NameOf(string key) => key[(key.LastIndexOf('.') + 1)..];
        string hint = Spelling.Suggest(NameOf(key), Declared.Select(setting => NameOf(setting.Key)));
        return
            Declared.FirstOrDefault(setting => hint.Contains($"'{NameOf(setting.Key)}'", StringComparison.Ordinal))
                is { } meant
            ? $" Did you mean '{NameOf(meant.Key)}' under [{meant.Key.Split('.')[0]}]?"
            : "";
    }
}
