namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Where a block of a PBF file has its packed content. Blocks are counted from 1.</summary>
internal sealed record PbfBlock(int Number, string Type, long Start, int Length)
{
    /// <summary>The format's own limit, packed or not.</summary>
    public const int MaxBytes = 32 * 1024 * 1024;

    public bool IsHeader => Type == "OSMHeader";

    public bool IsData => Type == "OSMData";
}
