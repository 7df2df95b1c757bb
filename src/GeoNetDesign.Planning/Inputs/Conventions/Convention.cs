using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>How one source of data names its columns, and what it writes in them.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="Marks">A layer follows it if it has all the columns of one of these lists.</param>
internal sealed record Convention(string Source, params string[][] Marks)
{
    /// <summary>For each meaning, the names of its columns, the likeliest first.</summary>
    public Dictionary<Meaning, string[]> Columns { get; } = [];

    /// <summary>
    /// OpenStreetMap's word for each of the source's classes of line and uses of buildings. A key has no case or
    /// punctuation. One that ends in a star stands for all codes that start so.
    /// </summary>
    public Dictionary<string, string> Words { get; } = [];

    /// <summary>Whether it is OpenStreetMap in some form, where anybody may have put any tag on one object.</summary>
    public bool HasFreeTags { get; init; }

    /// <summary>
    /// The columns that name a line's junctions. Where a layer has one, lines that cross without a vertex do not meet.
    /// </summary>
    public string[] JunctionColumns { get; init; } = [];

    /// <summary>OpenStreetMap's word for a value. One that is not listed is taken to be such a word already.</summary>
    public string Translate(string value)
    {
        string plain = Spelling.Plain(value);
        if (Words.TryGetValue(plain, out string? word))
            return word;

        foreach (var (code, meaning) in Words)
        {
            if (code.EndsWith('*') && plain.StartsWith(code[..^1], StringComparison.Ordinal))
                return meaning;
        }
        return value.ToLowerInvariant().Replace(' ', '_');
    }
}
