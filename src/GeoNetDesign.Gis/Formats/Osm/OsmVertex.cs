using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>A way gives each vertex as a node's id, as a location, or as both.</summary>
/// <param name="NodeId"><see cref="NoNode"/> if there is only a location.</param>
/// <param name="Location">Null if it has to be looked up, or is not in the file.</param>
internal readonly record struct OsmVertex(long NodeId, GeoPoint? Location)
{
    public const long NoNode = long.MinValue;
}
