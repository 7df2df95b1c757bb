using GeoNetDesign.Gis.Formats.Gdal;
using GeoNetDesign.Planning.Inputs;

namespace GeoNetDesign.Planning.Storage;

/// <summary>One use of a flag that decides a design.</summary>
/// <param name="Flag">With its dashes.</param>
/// <param name="Value">As it was given.</param>
/// <param name="IsPath">Whether the value names a file or a folder.</param>
internal sealed record RecordedFlag(string Flag, string Value, bool IsPath)
{
    /// <summary>A database is given where a file would be, but has no path.</summary>
    public bool IsPath { get; } = IsPath && !DatabaseAddress.IsAddress(Value);

    public string Role => Flag[2..];

    /// <summary>The value as a summary may hold it, which is without a database's password.</summary>
    public string StoredValue
    {
        get
        {
            if (!DatabaseAddress.IsAddress(Value))
                return Value;

            var path = LayerPath.Parse(Value);
            return (path with { File = DatabaseAddress.Parse(path.File).WithoutPassword }).ToString();
        }
    }
}
