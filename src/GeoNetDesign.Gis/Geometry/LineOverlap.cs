namespace GeoNetDesign.Gis.Geometry;

/// <summary>A numbered line that a segment runs beside, and between which shares of the segment, from 0 to 1.</summary>
internal readonly record struct LineOverlap(int Line, double From, double To)
{
    public double Share => To - From;
}
