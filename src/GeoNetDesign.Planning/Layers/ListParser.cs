namespace GeoNetDesign.Planning.Layers;

/// <summary>
/// Splits the comma-separated lists of one field. Equal items become one string, as the routes of a large design name
/// the same trenches millions of times.
/// </summary>
internal sealed class ListParser
{
    private readonly HashSet<string> known = new(StringComparer.Ordinal);
    private readonly List<string> items = [];

    /// <summary>Empty items are dropped.</summary>
    public string[] Parse(string text)
    {
        items.Clear();
        foreach (var range in text.AsSpan().Split(','))
        {
            var item = text.AsSpan(range);
            if (!item.IsEmpty)
                items.Add(Share(item));
        }
        return [.. items];
    }

    private string Share(ReadOnlySpan<char> item)
    {
        if (known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(item, out string? shared))
            return shared;

        string first = item.ToString();
        known.Add(first);
        return first;
    }
}
