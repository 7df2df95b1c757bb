namespace GeoNetDesign.Gis.Formats.Tables.Delimited;

/// <summary>
/// Gives the rows one string for a short text that they repeat. It remembers the latest text for each hash, so columns
/// whose values all differ cannot make it grow.
/// </summary>
internal sealed class SharedStrings
{
    private const int Slots = 1 << 14;
    private const int LongestShared = 64;

    private readonly string?[] latest = new string?[Slots];

    public string Share(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestShared)
            return text.ToString();
        ref string? slot = ref latest[string.GetHashCode(text) & (Slots - 1)];
        if (slot is null || !text.SequenceEqual(slot))
            slot = text.ToString();
        return slot;
    }
}
