using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Core.Settings;

/// <summary>A chain's settings as they are in force: immutable, and each one checked when it is set.</summary>
internal sealed class SettingValues
{
    private readonly Dictionary<string, GivenValue> givenByKey;

    public SettingValues(IReadOnlyList<Setting> declared)
        : this(declared, []) { }

    private SettingValues(IReadOnlyList<Setting> declared, Dictionary<string, GivenValue> givenByKey)
    {
        Declared = declared;
        this.givenByKey = givenByKey;
    }

    public IReadOnlyList<Setting> Declared { get; }

    private bool IsStored { get; init; }

    public T Get<T>(Setting<T> setting) => setting.Read(WrittenValue(setting));

    /// <summary>For a rule that came later: a design stored without it was made as if it had this value.</summary>
    public T Get<T>(Setting<T> setting, T ifStoredWithout) =>
        IsStored && !givenByKey.ContainsKey(setting.Key) ? ifStoredWithout : Get(setting);

    /// <summary>The same values, as those of a stored design, which lists every setting that its version had.</summary>
    public SettingValues AsStored() => new(Declared, givenByKey) { IsStored = true };

    /// <summary>The value as the user gave it, or else the chain's default.</summary>
    public object WrittenValue(Setting setting) =>
        givenByKey.TryGetValue(setting.Key, out var given) ? given.Value : DeclarationOf(setting).Default;

    public bool HasDefault(Setting setting) => AsToml(setting) == SettingsFile.Format(DeclarationOf(setting).Default);

    /// <summary>The keys whose values are written differently in the other settings.</summary>
    public IEnumerable<string> DifferencesFrom(SettingValues other) =>
        Declared.Where(setting => AsToml(setting) != other.AsToml(setting)).Select(setting => setting.Key);

    /// <summary>The chain's own declaration of a common setting, which may differ in its default and help.</summary>
    public Setting DeclarationOf(Setting setting) => FindDeclared(setting.Key) ?? setting;

    /// <summary>The file or flag that gave a setting its value, for messages.</summary>
    public string SourceOf(Setting setting) =>
        givenByKey.TryGetValue(setting.Key, out var given) ? given.Source : $"the default {setting.Key}";

    /// <param name="key">The section and name.</param>
    /// <param name="value">A written value.</param>
    /// <param name="source">Where the user wrote it: a flag, or a file and key.</param>
    public SettingValues With(string key, object value, string source)
    {
        var setting = FindDeclared(key);
        if (setting is null)
        {
            throw new InputException(
                $"{source} is not a setting.{Suggest(key)} `geonet settings CHAIN` prints them all."
            );
        }
        Check(setting, value, source);

        var changed = new Dictionary<string, GivenValue>(givenByKey) { [key] = new GivenValue(value, source) };
        return new SettingValues(Declared, changed);
    }

    private static void Check(Setting setting, object value, string source)
    {
        try
        {
            setting.Check(value);
        }
        catch (FormatException expected)
        {
            string complaint = value is List<object> or CatalogueEntry
                ? "is wrong"
                : $"is {SettingsFile.Format(value)}";
            string fullStop = expected.Message.EndsWith('?') ? "" : ".";
            throw new InputException($"{source} {complaint}: expected {expected.Message}{fullStop}");
        }
    }

    private Setting? FindDeclared(string key) => Declared.FirstOrDefault(setting => setting.Key == key);

    private string AsToml(Setting setting) => SettingsFile.Format(WrittenValue(setting));

    // Only names are compared, because a right name in the wrong section is the commonest slip.
    private string Suggest(string unknownKey)
    {
        string unknownName = unknownKey[(unknownKey.LastIndexOf('.') + 1)..];
        string hint = Spelling.Suggest(unknownName, Declared.Select(setting => setting.Name));
        var meant = Declared.FirstOrDefault(setting => hint.Contains($"'{setting.Name}'", StringComparison.Ordinal));
        return meant is null ? "" : $" Did you mean '{meant.Name}' under [{meant.Section}]?";
    }

    private readonly record struct GivenValue(object Value, string Source);
}
