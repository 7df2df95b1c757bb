using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>A tree of ducts that is still to get its cables.</summary>
/// <param name="Wiring">Is given them.</param>
/// <param name="Ducts">It starts at a source, or where the feed ends.</param>
/// <param name="Feed">Null at a source.</param>
/// <param name="InTown">Gives a way of the tree's graph in the town's.</param>
internal sealed record Extension(Wiring Wiring, DuctTree Ducts, WiredCable? Feed, Func<Run, Run> InTown)
{
    /// <summary>One from each source of a wiring, along some edges, for all the tubes that it lacks.</summary>
    public static IEnumerable<Extension> Along(
        Graph graph,
        int[] edges,
        Wiring wiring,
        CableCatalogue catalogue,
        Func<Run, Run> inTown
    ) =>
        wiring.Sources.Select(source => new Extension(
            wiring,
            new DuctTree(graph, edges, source, wiring.FindMissing(), catalogue),
            Feed: null,
            inTown
        ));
}
