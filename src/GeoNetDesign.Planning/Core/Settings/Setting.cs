using System.Globalization;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Core.Settings;

/// <summary>
/// One key of a settings file, declared once for reading, printing and recording. A written value is a string, a double, a
/// bool, a list of written values, or an <see cref="Entry"/>.
/// </summary>
internal abstract class Setting(string key, object written, string help)
{
    public const double LargestNumber = 1e12;

    /// <summary>The section and the name, as in <c>route.reach</c>.</summary>
    public string Key => key;

    public object Default => written;

    public string Help => help;

    /// <exception cref="FormatException">The message says what is expected instead.</exception>
    public abstract void Check(object value);

    public static Setting<double> Length(
        string key,
        string written,
        string help,
        double least = 0,
        double most = 1e11
    ) => new(key, written, help, value => Units.Length(Feature.TextOf(value)) is var metres && metres < least
                ? throw new FormatException($"a length of at least {Units.Show(least)}")
            : metres > most ? throw new FormatException($"a length of at most {Units.Show(most)}")
            : metres);

    public static Setting<double> Number(
        string key,
        double written,
        string help,
        double least = 0,
        double most = LargestNumber
    ) => new(key, written, help, value => NumberOf(value, least, most));

    public static Setting<int> Integer(string key, int written, string help, int least, int most) =>
        new(key, (double)written, help, value =>
            value is double number && double.IsInteger(number) && number >= least && number <= most
                ? (int)number
                : throw new FormatException($"a whole number from {least} to {most:N0}")
        );

    public static Setting<string> Text(string key, string written, string help) =>
        new(key, written, help, value => value as string ?? throw new FormatException("a text in quotes"));

    public static Setting<string> Choice(string key, string help, params string[] choices) =>
        new(key, choices[0], help, value =>
            value is string text && choices.Contains(text)
                ? text
                : throw new FormatException(string.Join(" or ", choices))
        );

    public static Setting<IReadOnlyList<T>> Texts<T>(string key, string[] written, string help, Func<string, T> read) =>
        new(key, written.ToList<object>(), help, value =>
            value is List<object> list && list.TrueForAll(item => item is string)
                ? [.. list.Cast<string>().Select(read)]
                : throw new FormatException("a list of texts in quotes, such as [\"a\", \"b\"]")
        );

    /// <summary>A list of entries with the same keys as the default's.</summary>
    public static Setting<IReadOnlyList<T>> Catalogue<T>(
        string key,
        Entry[] written,
        string help,
        Func<Entry, T> read
    ) => new(key, written.ToList<object>(), help, value =>
        {
            string[] keys = [.. written[0].Keys];
            if (value is not List<object> { Count: > 0 } list || !list.TrueForAll(item => item is Entry))
                throw new FormatException($"a list of one or more entries with {string.Join(", ", keys)}");
            return [.. list.Cast<Entry>().Select((entry, i) => entry.Read(i + 1, keys, read))];
        });

    public static double NumberOf(object value, double least, double most) =>
        value is double number && number >= least && number <= most
            ? number
            : throw new FormatException(
                string.Create(CultureInfo.InvariantCulture, $"a number from {least:0.######} to {most:#,0}")
            );
}

internal sealed class Setting<T>(string key, object written, string help, Func<object, T> read)
    : Setting(key, written, help)
{
    public T Read(object value) => read(value);

    /// <summary>The same key, as another chain offers it.</summary>
    public Setting<T> With(object written, string? help = null) => new(Key, written, help ?? Help, read);

    public override void Check(object value) => read(value);
}

/// <summary>One line of a catalogue.</summary>
internal sealed class Entry : OrderedDictionary<string, object>
{
    public double Number(string key, double least = 0, double most = Setting.LargestNumber)
    {
        try
        {
            return Setting.NumberOf(this[key], least, most);
        }
        catch (FormatException expected)
        {
            throw new FormatException($"{key} as {expected.Message}");
        }
    }

    public int Integer(string key, int least, int most) =>
        Number(key, least, most) is var number && double.IsInteger(number)
            ? (int)number
            : throw new FormatException($"{key} as a whole number");

    /// <summary>A name that can stand in a comma-separated list and in a spreadsheet's cell.</summary>
    public string Name(string key) =>
        this[key] is string name
        && name.Length > 0
        && char.IsLetterOrDigit(name[0])
        && !name.Contains(',', StringComparison.Ordinal)
            ? name
            : throw new FormatException($"{key} as a name that starts with a letter or a digit and has no comma");

    public T Read<T>(int position, string[] keys, Func<Entry, T> read)
    {
        try
        {
            if (Keys.Except(keys).FirstOrDefault() is { } unknown)
                throw new FormatException(
                    $"the keys {string.Join(", ", keys)}, not '{unknown}'.{Spelling.Suggest(unknown, keys)}".TrimEnd(
                        '.'
                    )
                );
            return keys.Except(Keys).FirstOrDefault() is { } missing
                ? throw new FormatException($"a value for {missing}")
                : read(this);
        }
        catch (FormatException expected)
        {
            throw new FormatException($"entry {position} to have {expected.Message}");
        }
    }
}
