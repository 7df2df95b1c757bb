using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Core.Settings;

/// <summary>
/// One line of a catalogue, such as a cable size with its price. Each reader throws a <see cref="FormatException"/>
/// whose message says what is expected.
/// </summary>
internal sealed class CatalogueEntry : OrderedDictionary<string, object>
{
    // Only the copy that DescribeColumns reads has this, and notes in it what each key is read as.
    private OrderedDictionary<string, SettingDomain>? domains;

    public double Number(string key, double least = 0, double most = Setting.LargestNumber)
    {
        domains?[key] = SettingDomain.Between(SettingType.Number, least, most);
        try
        {
            return Setting.ReadNumber(this[key], least, most);
        }
        catch (FormatException expected)
        {
            throw new FormatException($"{key} as {expected.Message}");
        }
    }

    public int Integer(string key, int least, int most)
    {
        double number = Number(key, least, most);
        if (!double.IsInteger(number))
            throw new FormatException($"{key} as a whole number");
        domains?[key] = SettingDomain.Between(SettingType.Integer, least, most);
        return (int)number;
    }

    /// <summary>A name that can stand in a comma-separated list and in a spreadsheet's cell.</summary>
    public string Name(string key)
    {
        if (this[key] is string name && IsSafeName(name))
            return name;
        throw new FormatException($"{key} as a name that starts with a letter or a digit and has no comma");
    }

    public string Text(string key) => this[key] as string ?? throw new FormatException($"{key} as a text in quotes");

    public string Choice(string key, params string[] choices)
    {
        domains?[key] = SettingDomain.OneOf(choices);
        if (this[key] is string text && choices.Contains(text))
            return text;
        throw new FormatException($"{key} as {string.Join(" or ", choices)}");
    }

    /// <param name="position">The entry's place in its catalogue, counted from 1, for messages.</param>
    /// <param name="keys">The keys that the entry must have. It may have no others.</param>
    /// <param name="read">Makes the result from the entry's values.</param>
    public T Read<T>(int position, string[] keys, Func<CatalogueEntry, T> read)
    {
        try
        {
            CheckKeys(keys);
            return read(this);
        }
        catch (FormatException expected)
        {
            throw new FormatException($"entry {position} to have {expected.Message}");
        }
    }

    /// <summary>Finds each key's type and limits by reading this entry, so that they are declared only once.</summary>
    public OrderedDictionary<string, SettingDomain> DescribeColumns<T>(Func<CatalogueEntry, T> read)
    {
        var copy = new CatalogueEntry { domains = [] };
        foreach (var (key, value) in this)
        {
            copy[key] = value;
            copy.domains[key] = SettingDomain.Infer(value);
        }
        read(copy);
        return copy.domains;
    }

    private static bool IsSafeName(string name) =>
        name.Length > 0 && char.IsLetterOrDigit(name[0]) && !name.Contains(',', StringComparison.Ordinal);

    private void CheckKeys(string[] required)
    {
        string? unknown = Keys.Except(required).FirstOrDefault();
        if (unknown is not null)
        {
            string suggestion = Spelling.Suggest(unknown, required);
            string expected = $"the keys {string.Join(", ", required)}, not '{unknown}'.{suggestion}";
            throw new FormatException(expected.TrimEnd('.'));
        }

        string? missing = required.Except(Keys).FirstOrDefault();
        if (missing is not null)
            throw new FormatException($"a value for {missing}");
    }
}
