namespace GeoNetDesign.Planning.Storage;

/// <summary>One use of a flag that decides a design.</summary>
/// <param name="Flag">With its dashes.</param>
/// <param name="Value">As it was given.</param>
/// <param name="IsPath">Whether the value names a file or a folder.</param>
internal sealed record RecordedFlag(string Flag, string Value, bool IsPath)
{
    public string Role => Flag[2..];
}
