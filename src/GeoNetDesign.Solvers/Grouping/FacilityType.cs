namespace GeoNetDesign.Solvers.Grouping;

/// <summary>What a new facility holds and costs.</summary>
/// <param name="Capacity">The most that its clients' sizes may add up to.</param>
/// <param name="OpeningCost">Paid for each one.</param>
/// <param name="CostPerDistance">Paid for each unit of its distance from the source, which draws it that way.</param>
/// <param name="Distances">From the source to each node.</param>
internal sealed record FacilityType(int Capacity, double OpeningCost, double CostPerDistance, long[] Distances)
{
    /// <summary>How full a first group is made. The room left lets clients move to where they belong.</summary>
    public double Fill { get; init; } = 1;

    /// <summary>Where a new one may stand. A group that reaches no such node stays on a client's.</summary>
    public Func<int, bool> Allows { get; init; } = _ => true;
}
