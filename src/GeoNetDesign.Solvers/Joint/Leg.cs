using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// A span as one signal takes it: a run without loops from one regeneration to the next, in one technology. A path is
/// an array of legs, and the nodes between and around them are its stops.
/// </summary>
internal sealed class Leg(Run run, int technology)
{
    public Run Run => run;

    public int Technology => technology;

    /// <summary>The same for all legs through the same edges, in either direction.</summary>
    public ulong SpanKey { get; } = run.Edges.Aggregate(0UL, (key, edge) => key + KeyOfEdge(edge));

    /// <summary>The key of a span is the sum of these.</summary>
    public static ulong KeyOfEdge(int edge) => SeededRandom.Mix((ulong)edge + 1);

    public static IEnumerable<int> EdgesOf(IEnumerable<Leg> path) => path.SelectMany(leg => leg.Run.Edges);
}
