using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>What the stages decide, in the nodes and edges of graphs. Nothing in it has an id or a shape yet.</summary>
/// <param name="Streets">The graph whose edges the routes and cables are made of.</param>
/// <param name="Cabinets">Those in use, with their distribution points and drops.</param>
/// <param name="Routes">The streets that are dug.</param>
/// <param name="Cables">The cables in them.</param>
internal sealed record FtthPlan(
    CoarseGraph Streets,
    IReadOnlyList<PlannedCabinet> Cabinets,
    TrenchRoutes Routes,
    CableLayout Cables
);
