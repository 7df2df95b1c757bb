namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A vertex at which a segment is to be cut in two.</summary>
internal readonly record struct SegmentCut(int Segment, int Vertex);
