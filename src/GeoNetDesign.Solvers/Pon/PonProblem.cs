using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>
/// A whole passive optical network: clients on points, points on the trees of cabinets, and cabinets on a feeder from
/// the exchanges. A trench is paid once, however many trees use it. Cable is priced by linear rates.
/// </summary>
internal sealed record PonProblem
{
    /// <summary>An edge's cost is that of digging it.</summary>
    public required Graph Streets { get; init; }

    public required int[] Exchanges { get; init; }

    public required PonClient[] Clients { get; init; }

    public required PonPrices Prices { get; init; }

    /// <summary>The most homes on a point in the street.</summary>
    public required int Ports { get; init; }

    /// <summary>The longest way along the cables from a cabinet to a point.</summary>
    public required long CabinetReach { get; init; }

    /// <summary>The longest from an exchange to a point. What lies further at the start is left where it is.</summary>
    public required long OpticalReach { get; init; }

    /// <summary>Whether a new cabinet may stand at a node, given the number of its area.</summary>
    public required Func<int, int, bool> MayHoldCabinet { get; init; }

    /// <summary>Whether the area with some number may get a further cabinet.</summary>
    public required Func<int, bool> MayOpenCabinet { get; init; }

    public int NewCabinetCapacity => Prices.Housings.Length - 1;
}
