using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>
/// Joins the places that lack buffer tubes to the cables that stay, each in turn by its cheapest way. A new cable
/// starts where those in the duct that it leaves do, so the maintenance rule holds.
/// </summary>
internal sealed class ExtensionRouter
{
    private readonly Graph graph;
    private readonly Wiring wiring;
    private readonly Func<int, long> costOf;
    private readonly Dictionary<int, Junction> junctions = [];

    // By the junction on an old cable at which they leave it.
    private readonly OrderedDictionary<int, Branch> branches = [];

    private ExtensionRouter(Graph graph, Wiring wiring, Func<int, long> costOf)
    {
        this.graph = graph;
        this.wiring = wiring;
        this.costOf = costOf;
        foreach (int source in wiring.Sources)
            junctions[source] = new Junction(source, Depth: 0, Cable: null, Edges: 0);

        Dictionary<WiredCable, long> depths = [];
        foreach (var cable in wiring.Cables)
            depths[cable] = AddJunctions(cable, cable.Feed is null ? 0 : depths[cable.Feed]);
    }

    /// <summary>Null, with nothing changed, if one of the places cannot be joined within the reach.</summary>
    /// <param name="graph">The town's.</param>
    /// <param name="wiring">Is given more tubes wherever one of its cables ends at such a place.</param>
    /// <param name="costOf">By edge, what a new cable there costs with its digging.</param>
    /// <param name="reach">From a source, along the cables.</param>
    /// <param name="catalogue">The cables on offer.</param>
    public static List<Extension>? Route(
        Graph graph,
        Wiring wiring,
        Func<int, long> costOf,
        long reach,
        CableCatalogue catalogue
    )
    {
        var missing = wiring.FindMissing();
        if (missing.Count == 0)
            return [];

        var router = new ExtensionRouter(graph, wiring, costOf);
        foreach (var (node, tubes) in missing)
        {
            if (!router.Join(node, tubes, reach))
                return null;
        }
        return
        [
            .. router
                .branches.Select(branch => router.Extend(router.junctions[branch.Key], branch.Value, catalogue))
                .OfType<Extension>(),
        ];
    }

    private long AddJunctions(WiredCable cable, long startDepth)
    {
        int node = cable.Way.From;
        long depth = startDepth;
        foreach (var (position, edge) in cable.Way.Edges.Index())
        {
            node = graph.Edges[edge].Other(node);
            depth += graph.Edges[edge].Length;
            var junction = new Junction(node, depth, cable, Edges: position + 1);
            if (!junctions.TryGetValue(node, out var known) || junction.IsBetterThan(known))
                junctions[node] = junction;
        }
        return depth;
    }

    private bool Join(int place, int tubes, long reach)
    {
        if ((FindWay(place, costOf, reach) ?? FindWay(place, edge => graph.Edges[edge].Length, reach)) is not { } way)
            return false;

        var start = junctions[way.From];
        branches.TryAdd(start.Root, new Branch([], []));
        branches[start.Root].Edges.AddRange(way.Edges);
        branches[start.Root].TubesByNode[place] = tubes;

        int node = way.From;
        long depth = start.Depth;
        foreach (int edge in way.Edges)
        {
            node = graph.Edges[edge].Other(node);
            depth += graph.Edges[edge].Length;
            junctions[node] = start with { Depth = depth };
        }
        return true;
    }

    /// <summary>Searches outwards from the place. A way ends at the first junction that it meets.</summary>
    private Run? FindWay(int place, Func<int, long> weightOf, long reach)
    {
        Dictionary<int, Step> settled = [];
        var waiting = new PriorityQueue<Step, long>();
        waiting.Enqueue(new Step(place, Edge: -1, Length: 0), 0);
        while (waiting.TryDequeue(out var step, out long weight))
        {
            if (!settled.TryAdd(step.Node, step))
                continue;
            if (junctions.TryGetValue(step.Node, out var junction))
            {
                if (junction.Depth <= reach - step.Length)
                    return WayFrom(step, settled);
                continue;
            }

            foreach (var arc in graph.ArcsOf(step.Node))
            {
                long length = step.Length + graph.Edges[arc.Edge].Length;
                if (length <= reach && !settled.ContainsKey(arc.To))
                    waiting.Enqueue(new Step(arc.To, arc.Edge, length), weight + weightOf(arc.Edge));
            }
        }
        return null;
    }

    private Run WayFrom(Step junction, Dictionary<int, Step> settled)
    {
        List<int> edges = [];
        var step = junction;
        while (step.Edge >= 0)
        {
            edges.Add(step.Edge);
            step = settled[graph.Edges[step.Edge].Other(step.Node)];
        }
        return new Run(junction.Node, step.Node, [.. edges]);
    }

    private Extension? Extend(Junction root, Branch branch, CableCatalogue catalogue)
    {
        bool startsAtRoot = root.Cable is null || root.IsClosure;
        if (root.IsEnd && branch.TubesByNode.Remove(root.Root, out int tubes))
            wiring.AddTubes(root.Cable!, tubes);
        if (branch.TubesByNode.Count == 0)
            return null;

        int[] edges = startsAtRoot ? [.. branch.Edges] : [.. root.Cable!.Way.Edges[..root.Edges], .. branch.Edges];
        int start = startsAtRoot ? root.Root : root.Cable!.Way.From;
        var ducts = new DuctTree(graph, edges, start, branch.TubesByNode, catalogue);
        return new Extension(wiring, ducts, startsAtRoot ? root.Cable : root.Cable!.Feed, way => way);
    }

    /// <summary>A node that a new way may start from.</summary>
    /// <param name="Root">The node itself on an old cable, or else the one where its branch leaves that.</param>
    /// <param name="Depth">From the source.</param>
    /// <param name="Cable">That old cable. Null at a source.</param>
    /// <param name="Edges">How many of the cable's edges lie before the root.</param>
    private readonly record struct Junction(int Root, long Depth, WiredCable? Cable, int Edges)
    {
        public bool IsEnd => Edges == Cable?.Way.Edges.Length;

        public bool IsClosure => IsEnd && Cable!.Spliced.Count > 0;

        private int Rank =>
            IsClosure ? 2
            : IsEnd ? 1
            : 0;

        public bool IsBetterThan(Junction other) => Depth < other.Depth || (Depth == other.Depth && Rank > other.Rank);
    }

    private readonly record struct Step(int Node, int Edge, long Length);

    private sealed record Branch(List<int> Edges, Dictionary<int, int> TubesByNode);
}
