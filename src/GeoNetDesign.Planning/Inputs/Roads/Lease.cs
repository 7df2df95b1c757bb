namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A route of somebody else's fibre, and how many strands of it are on offer.</summary>
internal sealed record Lease(string Name, int Strands);
