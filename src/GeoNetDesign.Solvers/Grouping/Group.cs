namespace GeoNetDesign.Solvers.Grouping;

/// <summary>A facility, by its node and capacity, and the numbers of its clients.</summary>
internal sealed record Group(int Node, int Capacity, List<int> Members);
