using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>A span in one direction: its edges in the problem's graph, and those of the coarse graph with the way that it passes them.</summary>
internal sealed record DirectedSpan(Run Fine, (int Edge, bool IsForward)[] Arcs);

/// <summary>Every run without a loop and within the reach, between the circuits' ends and some sites for shelters.</summary>
/// <param name="Sites">Where shelters may stand.</param>
/// <param name="IsComplete">Whether those are all that the problem allows.</param>
/// <param name="Coarse">The graph from one of those places or junctions to the next.</param>
/// <param name="Spans">Each in its two directions.</param>
internal sealed record SpanList(
    IReadOnlySet<int> Sites,
    bool IsComplete,
    CoarseGraph Coarse,
    List<DirectedSpan[]> Spans
)
{
    /// <summary>
    /// With as many shelter sites as give no more than so many spans. Those at ends and those asked for are always among them. Null if even they give too many.
    /// </summary>
    public static SpanList? Of(JointBackboneProblem problem, IEnumerable<int> wanted, int mostSpans)
    {
        var graph = problem.Graph;
        var ends = problem.Circuits.SelectMany(circuit => new[] { circuit.From, circuit.To }).ToHashSet();
        int[] allowed =
        [
            .. Enumerable.Range(0, graph.NodeCount).Where(node => problem.ShelterCosts[node] != EquipProblem.NoShelter),
        ];
        var needed = ends.Concat(wanted).Concat(problem.Standing).Intersect(allowed).ToList();

        // Nodes are numbered along their roads, so every n-th is an even spread. Each list is given up as soon as it is too long.
        SpanList? best = null;
        for (long step = 2L << System.Numerics.BitOperations.Log2((uint)allowed.Length + 1); step >= 1; step /= 2)
        {
            HashSet<int> sites = [.. needed, .. allowed.Where((_, i) => (i + 1) % step == 0)];
            if (With(problem, sites, sites.Count == allowed.Length, ends, mostSpans) is not { } list)
                break;
            best = list;
        }
        return best;
    }

    private static SpanList? With(
        JointBackboneProblem problem,
        HashSet<int> sites,
        bool isComplete,
        HashSet<int> ends,
        int mostSpans
    )
    {
        const int StepsPerSpan = 1000;
        var fine = problem.Graph;
        bool IsStop(int node) => sites.Contains(node) || ends.Contains(node);
        var coarse = new CoarseGraph(fine, [.. fine.Edges.ToArray().Select(edge => edge.From != edge.To)], node =>
            IsStop(node)
            || (fine.ArcsOf(node) is [var a, var b, ..] && problem.InPlaceOn(a.Edge) != problem.InPlaceOn(b.Edge))
        );
        var (graph, spans, steps) = (coarse.Graph, new List<DirectedSpan[]>(), 0L);
        bool[] isOnWay = new bool[graph.NodeCount];
        DirectedSpan Directed(int from, int to, int[] edges)
        {
            int node = from;
            return new(
                coarse.Expand(new Run(from, to, edges)),
                Array.ConvertAll(edges, edge => (edge, (node = graph.Edges[edge].Other(node)) == graph.Edges[edge].To))
            );
        }

        foreach (int start in sites.Union(ends).Order())
        {
            List<(int Node, int CameBy, long Length, int NextArc)> way = [(start, -1, 0, 0)];
            while (way is [.., var (node, _, length, next)])
            {
                isOnWay[node] = next < graph.ArcsOf(node).Length;
                if (!isOnWay[node])
                {
                    way.RemoveAt(way.Count - 1);
                    continue;
                }
                way[^1] = way[^1] with { NextArc = next + 1 };
                var arc = graph.ArcsOf(node)[next];
                if (isOnWay[arc.To] || length + arc.Length > problem.Reach)
                    continue;
                way.Add((arc.To, arc.Edge, length + arc.Length, 0));
                if (arc.To > start && IsStop(arc.To) && way.Skip(1).Select(step => step.CameBy).ToArray() is var edges)
                    spans.Add([Directed(start, arc.To, edges), Directed(arc.To, start, [.. edges.Reverse()])]);
                if (spans.Count > mostSpans || ++steps > (long)StepsPerSpan * mostSpans)
                    return null;
            }
        }
        return new(sites, isComplete, coarse, spans);
    }
}
