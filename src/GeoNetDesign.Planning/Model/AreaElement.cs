using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Model;

/// <summary>An element that covers an area. Its points are its outline.</summary>
internal abstract record AreaElement : NetworkElement
{
    /// <summary>Closed rings, as the outline is.</summary>
    public GeoPoint[][] Holes { get; init; } = [];

    public IEnumerable<GeoPoint[]> Rings => Holes.Prepend(Points);
}
