namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>The first or the last vertex of a road line.</summary>
internal readonly record struct LineEnd(int Vertex, int Line);
