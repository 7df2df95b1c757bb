namespace GeoNetDesign.Solvers.Levels;

/// <summary>A solution of the multi-level network problem.</summary>
internal sealed record LevelNetwork(IReadOnlyList<LevelFlow> Flows, IReadOnlyList<OpenSupply> Supplies);
