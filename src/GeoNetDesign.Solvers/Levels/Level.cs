namespace GeoNetDesign.Solvers.Levels;

/// <summary>One medium of a multi-level network, such as fibre or copper.</summary>
/// <param name="FixedCost">What an edge costs to open in one direction.</param>
/// <param name="UnitCost">What an edge costs for each unit that it carries.</param>
/// <param name="Supplies">Where the level may be supplied, and what each place costs to open.</param>
/// <param name="Demands">Where the level is needed, and how much of it.</param>
internal sealed record Level(
    Func<int, long> FixedCost,
    Func<int, long> UnitCost,
    IReadOnlyList<LevelSupply> Supplies,
    IReadOnlyList<LevelDemand> Demands
);
