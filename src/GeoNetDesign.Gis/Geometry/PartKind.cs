namespace GeoNetDesign.Gis.Geometry;

internal enum PartKind
{
    Point,
    Line,

    /// <summary>The outline of an area, or of a hole in one.</summary>
    Ring,
}
