namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>A node of the road graph, as one level sees it.</summary>
internal readonly record struct LevelNode(int Level, int Node);
