using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>What the stages decide, in the nodes and edges of graphs. Nothing in it has an id or a shape yet.</summary>
/// <param name="Town">Its sites, each on the node at which it is entered.</param>
/// <param name="Ground">Null in an estimate.</param>
/// <param name="Premises">What the stages have started from.</param>
/// <param name="Cabinets">Those in use, with their distribution points and drops.</param>
/// <param name="Cables">The cables that are laid.</param>
/// <param name="Solved">The solver's cables for the same ducts, which are those unless some were kept.</param>
internal sealed record FtthPlan(
    Town Town,
    TownGround? Ground,
    Premises Premises,
    IReadOnlyList<PlannedCabinet> Cabinets,
    CablePlan Cables,
    CableLayout Solved
)
{
    /// <summary>Whether some cables stay from the earlier design.</summary>
    public bool KeepsCables { get; init; }

    /// <summary>What the stages have to tell, if this plan is chosen.</summary>
    public Findings Findings { get; init; } = new();

    public EarlierLayout Earlier => Premises.Earlier;

    /// <summary>
    /// A repair has to change as little as it can, and a later phase can rearrange only its new cabinets.
    /// </summary>
    public bool IsSearchedWhole => !Earlier.IsRepaired && Cabinets.Any(cabinet => cabinet.IsAllNew);

    public IEnumerable<PlannedPoint> Points => Cabinets.SelectMany(cabinet => cabinet.Points);

    public IEnumerable<WiredCable> AllCables => Cables.Trees.SelectMany(tree => tree.Cables);

    /// <summary>Those of all cables and drops.</summary>
    public IEnumerable<Run> AllWays =>
        AllCables.Select(cable => cable.Way).Concat(Points.SelectMany(point => point.Drops).Select(drop => drop.Way));
}
