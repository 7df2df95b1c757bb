namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// An arc that costs something to open, and something for each unit that it carries. <paramref name="Reverse"/> is the
/// number of the opposite link, or <see cref="None"/>.
/// </summary>
internal readonly record struct Link(int From, int To, long FixedCost, long UnitCost, int Reverse = Link.None)
{
    /// <summary>Stands where there is no link's number.</summary>
    public const int None = -1;

    public long CostOf(long load) => FixedCost + load * UnitCost;
}
