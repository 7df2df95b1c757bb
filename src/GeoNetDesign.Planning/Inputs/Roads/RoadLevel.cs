namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A road's layer, which is 0 on the ground, and whether it is a bridge or a tunnel.</summary>
internal readonly record struct RoadLevel(int Number, bool IsEnclosed);
