using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Wong's dual ascent. It raises cuts between the root and the terminals, which gives a lower bound and a reduced cost
/// for each direction of each edge. The smallest cut is raised first, and is grown as in Dijkstra's algorithm until it
/// is no longer small. The ascent may stop at any moment and still be valid. The graph must have no loops.
/// </summary>
internal sealed class DualAscent
{
    // A cut may grow this much past the next smallest before it has to wait, which spares most fresh starts.
    private const double SizeTolerance = 1.25;

    // An edge of the guide counts as this many others in a cut.
    private const int GuideWeight = 1000;

    private const int CutsBetweenTimeChecks = 64;

    private readonly SteinerProblem problem;
    private readonly Graph graph;

    // Both are indexed by ArcNumber. A cut's size is the weight of the arcs that enter it.
    private readonly long[] reducedCosts;
    private readonly int[] weights;

    // Marks the root, and each terminal whose cuts are still to be raised.
    private readonly bool[] isActive;

    // The present cut is the nodes inside it, each with how far the cut had been raised when it joined.
    private readonly List<int> inside = [];
    private readonly long[] joinedAt;
    private readonly int[] lastCutOf;
    private int cutNumber;

    private readonly NodeQueue frontier = new();

    private DualAscent(SteinerProblem problem, int root)
    {
        this.problem = problem;
        graph = problem.Graph;
        Root = root;
        reducedCosts = new long[2 * problem.EdgeCount];
        for (int arc = 0; arc < reducedCosts.Length; arc++)
            reducedCosts[arc] = graph.Edges[arc / 2].Cost;
        weights = new int[reducedCosts.Length];
        Array.Fill(weights, 1);
        isActive = [.. problem.IsTerminal];
        joinedAt = new long[graph.NodeCount];
        lastCutOf = new int[graph.NodeCount];
    }

    private enum Direction
    {
        Forward,
        Backward,
    }

    public int Root { get; }

    public long Bound { get; private set; }

    /// <param name="problem">The problem.</param>
    /// <param name="root">A terminal.</param>
    /// <param name="guide">
    /// A good tree, or null. A cut that it crosses twice can be in no proof that it is optimal, and comes last.
    /// </param>
    /// <param name="budget">Stops the ascent when it is spent.</param>
    public static DualAscent Run(SteinerProblem problem, int root, SteinerTree? guide, SearchBudget budget)
    {
        var ascent = new DualAscent(problem, root);
        if (guide is not null)
            ascent.WeighGuide(guide);

        // The guide crosses every cut at least once, so that crossing does not count when cuts are compared.
        int baseSize = guide is null ? 0 : GuideWeight;
        ascent.RaiseAll(baseSize, budget);
        return ascent;
    }

    /// <summary>The edges that the root reaches at no reduced cost. A full ascent connects all terminals so.</summary>
    public List<int> TightEdges()
    {
        bool[] isReached = new bool[graph.NodeCount];
        isReached[Root] = true;
        List<int> reached = [Root];
        List<int> edges = [];
        for (int i = 0; i < reached.Count; i++)
        {
            int node = reached[i];
            foreach (var arc in graph.ArcsOf(node))
            {
                if (reducedCosts[ArcNumber(arc.Edge, node, arc.To)] > 0)
                    continue;
                edges.Add(arc.Edge);
                if (!isReached[arc.To])
                    reached.Add(arc.To);
                isReached[arc.To] = true;
            }
        }
        return edges;
    }

    /// <summary>Marks the edges whose reduced costs keep them out of every tree below the cost to beat.</summary>
    public bool[] EdgesRuledOut(long costToBeat)
    {
        long gap = costToBeat - Bound;
        var otherTerminals = problem.Terminals.Where(terminal => terminal != Root);
        long[] fromRoot = ReducedDistances([Root], Direction.Forward, gap);
        long[] toTerminal = ReducedDistances(otherTerminals, Direction.Backward, gap);

        bool[] isRuledOut = new bool[problem.EdgeCount];
        for (int number = 0; number < isRuledOut.Length; number++)
        {
            var edge = graph.Edges[number];
            isRuledOut[number] = IsRuledOut(number, edge.From, edge.To) && IsRuledOut(number, edge.To, edge.From);
        }
        return isRuledOut;

        bool IsRuledOut(int edge, int tail, int head) =>
            head == Root || fromRoot[tail] + reducedCosts[ArcNumber(edge, tail, head)] + toTerminal[head] >= gap;
    }

    /// <summary>The number of one direction of an edge.</summary>
    private static int ArcNumber(int edge, int tail, int head) => 2 * edge + (tail < head ? 0 : 1);

    private static int Opposite(int arcNumber) => arcNumber ^ 1;

    private bool IsInside(int node) => lastCutOf[node] == cutNumber;

    private void WeighGuide(SteinerTree guide)
    {
        var tree = new RootedTree(graph, guide.Edges, Root);
        for (int position = 1; position < tree.Count; position++)
        {
            int parent = tree.Nodes[tree.Parents[position]];
            weights[ArcNumber(tree.UpEdges[position], parent, tree.Nodes[position])] += GuideWeight;
        }
    }

    private void RaiseAll(int baseSize, SearchBudget budget)
    {
        var waiting = new NodeQueue();
        foreach (int terminal in problem.Terminals)
        {
            if (terminal != Root)
                waiting.Add(terminal, graph.ArcsOf(terminal).Length);
        }
        while (waiting.TryTake(out int terminal, out _))
        {
            if (cutNumber % CutsBetweenTimeChecks == 0 && budget.IsSpent())
                return;
            long maxSize = waiting.Count == 0 ? long.MaxValue : baseSize + (long)(waiting.LeastKey * SizeTolerance);
            if (RaiseCuts(terminal, maxSize) is { } size)
                waiting.Add(terminal, size - baseSize);
            else
                isActive[terminal] = false;
        }
    }

    /// <summary>
    /// Raises a terminal's cuts while they are small enough. Returns the last one's size, or null once the root or
    /// another active terminal serves it.
    /// </summary>
    private long? RaiseCuts(int terminal, long maxSize)
    {
        if (!TryStartCut(terminal))
            return null;
        long size = QueueEnteringArcs();
        if (size > maxSize)
            return size;

        long raised = 0;
        bool isServed = false;

        // Nodes that join for nothing more are taken in even if the cut is too large.
        while (!isServed && frontier.Count > 0 && (size <= maxSize || frontier.LeastKey == raised))
        {
            frontier.TryTake(out int node, out long distance);
            if (IsInside(node))
                continue;
            raised = distance;
            isServed = isActive[node];
            size += GrowCut(node, raised);
        }
        Charge(raised);
        return isServed || frontier.Count == 0 ? null : size;
    }

    /// <summary>
    /// Starts a cut around the nodes that reach the terminal at no reduced cost. Returns false if the root or another
    /// active terminal is among them.
    /// </summary>
    private bool TryStartCut(int terminal)
    {
        cutNumber++;
        inside.Clear();
        AddInside(terminal, raised: 0);
        for (int i = 0; i < inside.Count; i++)
        {
            int node = inside[i];
            foreach (var arc in graph.ArcsOf(node))
            {
                if (IsInside(arc.To) || reducedCosts[ArcNumber(arc.Edge, arc.To, node)] > 0)
                    continue;
                if (isActive[arc.To])
                    return false;
                AddInside(arc.To, raised: 0);
            }
        }
        return true;
    }

    private void AddInside(int node, long raised)
    {
        lastCutOf[node] = cutNumber;
        joinedAt[node] = raised;
        inside.Add(node);
    }

    /// <summary>Returns the cut's size.</summary>
    private long QueueEnteringArcs()
    {
        long size = 0;
        frontier.Clear();
        foreach (int node in inside)
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                if (IsInside(arc.To))
                    continue;
                int entering = ArcNumber(arc.Edge, arc.To, node);
                size += weights[entering];
                frontier.Add(arc.To, reducedCosts[entering]);
            }
        }
        return size;
    }

    /// <summary>Takes a node into the cut, and returns the change in the cut's size.</summary>
    private long GrowCut(int node, long raised)
    {
        AddInside(node, raised);
        long change = 0;
        foreach (var arc in graph.ArcsOf(node))
        {
            int entering = ArcNumber(arc.Edge, arc.To, node);
            if (IsInside(arc.To))
            {
                change -= weights[Opposite(entering)];
            }
            else
            {
                change += weights[entering];
                frontier.Add(arc.To, raised + reducedCosts[entering]);
            }
        }
        return change;
    }

    /// <summary>An arc pays for as long as its head was inside the cut and its tail was not.</summary>
    private void Charge(long raised)
    {
        Bound += raised;
        foreach (int node in inside)
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                long crossedUntil = IsInside(arc.To) ? joinedAt[arc.To] : raised;
                reducedCosts[ArcNumber(arc.Edge, arc.To, node)] -= Math.Max(0, crossedUntil - joinedAt[node]);
            }
        }
    }

    /// <summary>Dijkstra's algorithm on the reduced costs, never into the root. Distances stop at the limit.</summary>
    private long[] ReducedDistances(IEnumerable<int> sources, Direction direction, long limit)
    {
        long[] distances = new long[graph.NodeCount];
        Array.Fill(distances, limit);
        frontier.Clear();
        foreach (int source in sources)
        {
            distances[source] = 0;
            frontier.Add(source, 0);
        }
        while (frontier.TryTake(out int node, out long distance))
        {
            if (distance > distances[node])
                continue;
            foreach (var arc in graph.ArcsOf(node))
            {
                int leaving = ArcNumber(arc.Edge, node, arc.To);
                long further = distance + reducedCosts[direction == Direction.Forward ? leaving : Opposite(leaving)];
                if (further < distances[arc.To] && arc.To != Root)
                {
                    distances[arc.To] = further;
                    frontier.Add(arc.To, further);
                }
            }
        }
        return distances;
    }
}
