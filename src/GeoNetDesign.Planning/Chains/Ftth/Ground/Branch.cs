using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>A line that leaves a segment of the ground. Its first point lies on that segment.</summary>
internal sealed record Branch(int Segment, FlatPoint[] Points)
{
    public double Length => FlatSegment.Along(Points).Sum(segment => segment.Length);
}
