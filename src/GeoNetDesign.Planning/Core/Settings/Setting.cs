using System.Globalization;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Planning.Core.Settings;

/// <summary>
/// One key of a settings file, declared once for reading, printing and recording. A written value is a value as the
/// file has it: a string, a double, a bool, a list of written values, or an <see cref="CatalogueEntry"/>. Each factory
/// method takes the default as a written value.
/// </summary>
internal abstract class Setting(string key, object written, string help)
{
    public const double LargestNumber = 1e12;

    /// <summary>The section and the name, as in <c>route.reach</c>.</summary>
    public string Key => key;

    /// <summary>The part of the key before the dot.</summary>
    public string Section => key.Split('.')[0];

    /// <summary>The part of the key after the dot.</summary>
    public string Name => key.Split('.')[1];

    public object Default => written;

    public string Help => help;

    /// <summary>Whether its default is a price without a source, as its help then says.</summary>
    public bool IsIllustrative => Help.Contains("(illustrative)", StringComparison.Ordinal);

    /// <summary>The factory methods declare this. Where nothing does, it is inferred from the default.</summary>
    public SettingDomain Domain
    {
        get => field ?? SettingDomain.Infer(Default);
        init;
    }

    /// <summary>Whether it has any effect, given the other settings.</summary>
    public Func<SettingValues, bool> IsInForce { get; private set; } = _ => true;

    /// <summary>The same setting, for a chain in which it has an effect only on a condition.</summary>
    public Setting OnlyIf(Func<SettingValues, bool> condition)
    {
        var copy = (Setting)MemberwiseClone();
        copy.IsInForce = condition;
        return copy;
    }

    /// <exception cref="FormatException">The message says what is expected instead.</exception>
    public abstract void Check(object value);

    /// <summary>A length that is written with its unit. Its value and its limits are in metres.</summary>
    public static Setting<double> Length(
        string key,
        string written,
        string help,
        double least = 0,
        double most = Units.LargestMeasure
    ) =>
        new(key, written, help, value => ReadLength(value, least, most))
        {
            Domain = SettingDomain.Between(SettingType.Length, least, most),
        };

    public static Setting<double> Number(
        string key,
        double written,
        string help,
        double least = 0,
        double most = LargestNumber
    ) =>
        new(key, written, help, value => ReadNumber(value, least, most))
        {
            Domain = SettingDomain.Between(SettingType.Number, least, most),
        };

    public static Setting<int> Integer(string key, int written, string help, int least, int most) =>
        new(key, (double)written, help, value => ReadInteger(value, least, most))
        {
            Domain = SettingDomain.Between(SettingType.Integer, least, most),
        };

    public static Setting<string> Text(string key, string written, string help) => new(key, written, help, ReadText);

    /// <summary>One of some texts, of which the first is the default.</summary>
    public static Setting<string> Choice(string key, string help, params string[] choices) =>
        new(key, choices[0], help, value => ReadChoice(value, choices)) { Domain = SettingDomain.OneOf(choices) };

    public static Setting<IReadOnlyList<T>> Texts<T>(string key, string[] written, string help, Func<string, T> read) =>
        new(key, written.ToList<object>(), help, value => ReadTexts(value, read));

    /// <summary>A list of amounts, which is empty by default.</summary>
    public static Setting<IReadOnlyList<double>> Numbers(string key, string help) =>
        new(key, new List<object>(), help, ReadNumbers)
        {
            Domain = SettingDomain.Between(SettingType.Numbers, least: 0, LargestNumber),
        };

    /// <summary>A list of entries with the same keys as the default's.</summary>
    public static Setting<IReadOnlyList<T>> Catalogue<T>(
        string key,
        CatalogueEntry[] written,
        string help,
        Func<CatalogueEntry, T> read
    ) =>
        new(key, written.ToList<object>(), help, value => ReadCatalogue(value, [.. written[0].Keys], read))
        {
            Domain = SettingDomain.Catalogue(written[0].DescribeColumns(read)),
        };

    public static double ReadNumber(object value, double least, double most)
    {
        if (value is double number && number >= least && number <= most)
            return number;
        string expected = string.Create(CultureInfo.InvariantCulture, $"a number from {least:0.######} to {most:#,0}");
        throw new FormatException(expected);
    }

    private static double ReadLength(object value, double least, double most)
    {
        double metres = Units.ParseLength(Feature.ToText(value));
        if (metres < least)
            throw new FormatException($"a length of at least {Units.FormatLength(least)}");
        if (metres > most)
            throw new FormatException($"a length of at most {Units.FormatLength(most)}");
        return metres;
    }

    private static int ReadInteger(object value, int least, int most)
    {
        if (value is double number && double.IsInteger(number) && number >= least && number <= most)
            return (int)number;
        throw new FormatException($"a whole number from {least} to {most:N0}");
    }

    private static string ReadText(object value)
    {
        if (value is string text)
            return text;
        throw new FormatException("a text in quotes");
    }

    private static string ReadChoice(object value, string[] choices)
    {
        if (value is string text && choices.Contains(text))
            return text;
        throw new FormatException(string.Join(" or ", choices));
    }

    private static IReadOnlyList<T> ReadTexts<T>(object value, Func<string, T> read)
    {
        if (value is not List<object> list || !list.TrueForAll(item => item is string))
            throw new FormatException("a list of texts in quotes, such as [\"a\", \"b\"]");
        return [.. list.Cast<string>().Select(read)];
    }

    private static IReadOnlyList<double> ReadNumbers(object value)
    {
        if (value is not List<object> list || !list.TrueForAll(item => item is double))
            throw new FormatException("a list of numbers, such as [2000000, 500000]");
        return [.. list.Select(item => ReadNumber(item, least: 0, LargestNumber))];
    }

    private static IReadOnlyList<T> ReadCatalogue<T>(object value, string[] keys, Func<CatalogueEntry, T> read)
    {
        if (value is not List<object> list || list.Count == 0 || !list.TrueForAll(item => item is CatalogueEntry))
            throw new FormatException($"a list of one or more entries with {string.Join(", ", keys)}");
        return [.. list.Cast<CatalogueEntry>().Select((entry, i) => entry.Read(position: i + 1, keys, read))];
    }
}
