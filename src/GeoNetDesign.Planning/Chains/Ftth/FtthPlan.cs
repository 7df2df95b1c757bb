using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>What the stages decide, in the nodes and edges of graphs. Nothing in it has an id or a shape yet.</summary>
/// <param name="Town">Its sites, each on the node at which it is entered.</param>
/// <param name="Ground">Null in an estimate.</param>
/// <param name="Streets">The graph whose edges the routes and cables are made of.</param>
/// <param name="Cabinets">Those in use, with their distribution points and drops.</param>
/// <param name="Routes">The streets that are dug.</param>
/// <param name="Cables">The cables in them.</param>
internal sealed record FtthPlan(
    Town Town,
    TownGround? Ground,
    CoarseGraph Streets,
    IReadOnlyList<PlannedCabinet> Cabinets,
    TrenchRoutes Routes,
    CableLayout Cables
)
{
    public IEnumerable<PlannedPoint> Points => Cabinets.SelectMany(cabinet => cabinet.Points);

    /// <summary>Each cable's way in the town's graph, and whether it ends in a closure.</summary>
    public IEnumerable<CableWay> CableWays =>
        Cables.Trees.SelectMany(
            tree => tree.Plan.Cables,
            (tree, cable) => new CableWay(Streets.Expand(tree.Ducts.WayBetween(cable.From, cable.To)), cable.IsSpliced)
        );
}
