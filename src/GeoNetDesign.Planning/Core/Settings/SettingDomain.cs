namespace GeoNetDesign.Planning.Core.Settings;

/// <summary>
/// The values that a setting or a catalogue's column takes, as far as a form needs to know. The setting's own check has
/// the last word.
/// </summary>
internal sealed record SettingDomain(SettingType Type)
{
    /// <summary>For a length, this is in metres.</summary>
    public double? Least { get; private init; }

    /// <summary>For a length, this is in metres.</summary>
    public double? Most { get; private init; }

    /// <summary>The written values of a choice.</summary>
    public IReadOnlyList<object> Choices { get; private init; } = [];

    /// <summary>The keys of a catalogue's entries, each with what it takes.</summary>
    public IReadOnlyList<KeyValuePair<string, SettingDomain>> Columns { get; private init; } = [];

    public static SettingDomain Between(SettingType type, double least, double most) =>
        new(type) { Least = least, Most = most };

    public static SettingDomain OneOf(params IReadOnlyList<object> choices) =>
        new(SettingType.Choice) { Choices = choices };

    public static SettingDomain Catalogue(IEnumerable<KeyValuePair<string, SettingDomain>> columns) =>
        new(SettingType.Catalogue) { Columns = [.. columns] };

    /// <summary>What a written value shows of its type, where nothing more is declared.</summary>
    public static SettingDomain Infer(object written) =>
        written switch
        {
            bool => new(SettingType.Boolean),
            double => new(SettingType.Number),
            List<object> => new(SettingType.Texts),
            _ => new(SettingType.Text),
        };
}
