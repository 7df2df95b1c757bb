using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Wong's dual ascent: a lower bound, and reduced costs for each direction of each edge, from cuts between the root and the
/// terminals. The smallest cut is raised first, and is grown as in Dijkstra's algorithm until it is no longer small. It may
/// stop at any moment and still be valid. The graph must have no loops.
/// </summary>
internal sealed class DualAscent
{
    // A cut may grow this much past the next smallest before it has to wait, which spares most fresh starts.
    private const double Slack = 1.25;

    // An edge of the guide counts as this many others in a cut.
    private const int GuideWeight = 1000;

    private readonly SteinerProblem problem;
    private readonly Graph graph;
    private readonly bool[] active;
    private readonly int[] seenIn;
    private readonly long[] joinedAt;
    private readonly List<int> inside = [];
    private readonly NodeQueue border = new();
    private readonly int[] weights;
    private int round;

    /// <param name="problem">The problem.</param>
    /// <param name="root">A terminal.</param>
    /// <param name="guide">A good tree, or null. A cut that it crosses twice can be in no proof that it is optimal, and comes last.</param>
    /// <param name="effort">Stops the ascent when it is spent.</param>
    public DualAscent(SteinerProblem problem, int root, SteinerTree? guide, SearchBudget effort)
    {
        (this.problem, graph, Root) = (problem, problem.Graph, root);
        Reduced = new long[2 * problem.EdgeCount];
        for (int arc = 0; arc < Reduced.Length; arc++)
            Reduced[arc] = graph.Edges[arc >> 1].Cost;
        (active, seenIn, joinedAt, weights) = (
            [.. problem.IsTerminal],
            new int[graph.NodeCount],
            new long[graph.NodeCount],
            new int[Reduced.Length]
        );
        Array.Fill(weights, 1);
        int offset = 0;
        if (guide is not null)
        {
            var tree = new RootedTree(graph, guide.Edges, root);
            offset = GuideWeight;
            for (int at = 1; at < tree.Count; at++)
                weights[Number(tree.UpEdges[at], tree.Nodes[tree.Parents[at]], tree.Nodes[at])] += offset;
        }

        var waiting = new NodeQueue();
        foreach (int terminal in problem.Terminals.Where(terminal => terminal != root))
            waiting.Add(terminal, graph.ArcsOf(terminal).Length);
        while (waiting.TryTake(out int terminal, out _) && ((round & 63) != 0 || !effort.IsSpent()))
        {
            long limit = waiting.Count == 0 ? long.MaxValue : offset + (long)(waiting.LeastKey * Slack);
            if (Raise(terminal, limit) is { } size)
                waiting.Add(terminal, size - offset);
            else
                active[terminal] = false;
        }
    }

    public int Root { get; }

    public long Bound { get; private set; }

    /// <summary>By <see cref="Number"/>.</summary>
    public long[] Reduced { get; }

    /// <summary>The number of one direction of an edge.</summary>
    public static int Number(int edge, int tail, int head) => 2 * edge + (tail < head ? 0 : 1);

    /// <summary>The edges that the root reaches at no reduced cost. After a full ascent they connect all terminals.</summary>
    public List<int> TightEdges()
    {
        bool[] reached = new bool[graph.NodeCount];
        reached[Root] = true;
        List<int> nodes = [Root],
            edges = [];
        for (int i = 0; i < nodes.Count; i++)
        {
            foreach (var arc in graph.ArcsOf(nodes[i]))
            {
                if (Reduced[Number(arc.Edge, nodes[i], arc.To)] > 0)
                    continue;
                edges.Add(arc.Edge);
                if (!reached[arc.To])
                    nodes.Add(arc.To);
                reached[arc.To] = true;
            }
        }
        return edges;
    }

    /// <summary>The edges that can be in no tree that costs less than <paramref name="cost"/>, by their reduced costs.</summary>
    public bool[] EdgesBeyond(long cost)
    {
        long room = cost - Bound;
        long[] fromRoot = Distances([Root], outwards: true, room),
            toTerminal = Distances(problem.Terminals.Where(t => t != Root), outwards: false, room);
        bool[] beyond = new bool[problem.EdgeCount];
        for (int e = 0; e < beyond.Length; e++)
        {
            var (a, b, _, _) = graph.Edges[e];
            beyond[e] =
                (b == Root || fromRoot[a] + Reduced[Number(e, a, b)] + toTerminal[b] >= room)
                && (a == Root || fromRoot[b] + Reduced[Number(e, b, a)] + toTerminal[a] >= room);
        }
        return beyond;
    }

    private long[] Distances(IEnumerable<int> sources, bool outwards, long limit)
    {
        long[] distance = new long[graph.NodeCount];
        Array.Fill(distance, limit);
        border.Clear();
        foreach (int source in sources)
            border.Add(source, distance[source] = 0);
        while (border.TryTake(out int node, out long here))
        {
            if (here > distance[node])
                continue;
            foreach (var arc in graph.ArcsOf(node))
            {
                long further = here + Reduced[Number(arc.Edge, node, arc.To) ^ (outwards ? 0 : 1)];
                if (further < distance[arc.To] && arc.To != Root)
                    border.Add(arc.To, distance[arc.To] = further);
            }
        }
        return distance;
    }

    /// <summary>Raises a terminal's cuts while they are within the limit. Returns the last one's size, or null once another terminal serves it.</summary>
    private long? Raise(int terminal, long limit)
    {
        if (!Gather(terminal))
            return null;
        long size = 0;
        border.Clear();
        foreach (int node in inside)
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                if (seenIn[arc.To] == round)
                    continue;
                int number = Number(arc.Edge, arc.To, node);
                size += weights[number];
                border.Add(arc.To, Reduced[number]);
            }
        }
        if (size > limit)
            return size;

        long raised = 0;
        bool served = false;
        while (!served && border.Count > 0 && (size <= limit || border.LeastKey == raised))
        {
            border.TryTake(out int node, out long at);
            if (seenIn[node] == round)
                continue;
            (raised, seenIn[node], joinedAt[node], served) = (at, round, at, active[node]);
            inside.Add(node);
            foreach (var arc in graph.ArcsOf(node))
            {
                int number = Number(arc.Edge, arc.To, node);
                if (seenIn[arc.To] == round)
                {
                    size -= weights[number ^ 1];
                    continue;
                }
                size += weights[number];
                border.Add(arc.To, at + Reduced[number]);
            }
        }
        Charge(raised);
        return served || border.Count == 0 ? null : size;
    }

    /// <summary>Finds the nodes that reach the terminal for nothing. False if the root or another active terminal is among them.</summary>
    private bool Gather(int terminal)
    {
        inside.Clear();
        inside.Add(terminal);
        (seenIn[terminal], joinedAt[terminal]) = (++round, 0);
        for (int i = 0; i < inside.Count; i++)
        {
            int node = inside[i];
            foreach (var arc in graph.ArcsOf(node))
            {
                if (seenIn[arc.To] == round || Reduced[Number(arc.Edge, arc.To, node)] > 0)
                    continue;
                if (active[arc.To])
                    return false;
                (seenIn[arc.To], joinedAt[arc.To]) = (round, 0);
                inside.Add(arc.To);
            }
        }
        return true;
    }

    /// <summary>An arc pays for the time that its head was inside and its tail not yet.</summary>
    private void Charge(long raised)
    {
        Bound += raised;
        foreach (int node in inside)
        {
            foreach (var arc in graph.ArcsOf(node))
                Reduced[Number(arc.Edge, arc.To, node)] -= Math.Max(
                    0,
                    (seenIn[arc.To] == round ? joinedAt[arc.To] : raised) - joinedAt[node]
                );
        }
    }
}
