namespace GeoNetDesign.Solvers.Equip;

/// <summary>One kind of equipment at one node.</summary>
internal readonly record struct NodeEquipment(int Node, int Kind);
