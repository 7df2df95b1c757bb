namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>A way in a relation. It has vertices here only where Overpass has written them in.</summary>
internal sealed record OsmMember(long WayId, string Role, OsmVertex[] Vertices)
{
    public bool IsOuter => Role != "inner";
}
