namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A straight piece of a road line, between the vertices A and B.</summary>
internal readonly record struct Segment(int A, int B, int Line)
{
    public bool EndsAt(int vertex) => A == vertex || B == vertex;
}
