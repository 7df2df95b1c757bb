using System.Runtime.CompilerServices;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Finds the cheapest two disjoint paths for a demand, exactly, as a unit-capacity minimum-cost flow (Suurballe's
/// method): a shortest path, and then a second that may undo parts of it. Both searches are drawn towards the gate, as
/// in A*. Reusable, and not thread-safe.
/// </summary>
internal sealed class PathPairSearch(Mesh mesh) : IPathPricing
{
    /// <summary>The price of an edge that must not be used.</summary>
    public const long Closed = -1;

    private const long Unreached = long.MaxValue;
    private const int None = -1;
    private const int GateState = 2 * Mesh.Gate;

    private readonly Graph graph = mesh.Graph;
    private readonly NodeQueue queue = new();

    // These are by state. Each node has a free state and a blocked one. The second path is blocked when it has run into
    // a vault of the first, and can only go back along that.
    private readonly long[] distances = [.. Enumerable.Repeat(Unreached, 2 * mesh.Graph.NodeCount)];
    private readonly Predecessor[] predecessors = new Predecessor[2 * mesh.Graph.NodeCount];
    private readonly List<int> reachedStates = [];

    // How much nearer than the gate the first search found each node. It keeps the second's costs from being negative.
    private readonly long[] potentials = new long[mesh.Graph.NodeCount];
    private readonly List<int> nodesWithPotential = [];

    // The node from which each edge carries flow, and the edge by which the first path enters each node.
    private readonly int[] flowsFrom = [.. Enumerable.Repeat(None, mesh.Graph.Edges.Length)];
    private readonly int[] enteredBy = [.. Enumerable.Repeat(None, mesh.Graph.NodeCount)];
    private readonly List<int> touchedEdges = [];
    private readonly List<int> pathEdges = [];

    public long Steps { get; private set; }

    public PricedPath Cheapest(int user, long[] prices)
    {
        var paths = Find(mesh.Demands[user], prices)!;
        long trenchCost = paths.Edges.Sum(edge => prices[edge]);
        return new PricedPath(mesh.FibreCostOf(user, paths) + trenchCost, paths.Edges);
    }

    /// <summary>Null if closed edges leave no two paths.</summary>
    /// <param name="demand">Its fibres weigh the length.</param>
    /// <param name="prices">What each edge costs beside its fibre.</param>
    public PathPair? Find(PairDemand demand, long[] prices)
    {
        bool isFound = TrySendFirst(demand, prices) && TrySendSecond(demand, prices);
        var paths = isFound ? ReadPaths(demand) : null;
        ClearFlow();
        return paths;
    }

    private bool TrySendFirst(in PairDemand demand, long[] prices)
    {
        if (!TryReachGate(StateOf(demand.First, isBlocked: false), demand, prices, avoidsVaults: false))
            return false;
        Augment();
        foreach (int state in reachedStates)
        {
            potentials[NodeOf(state)] = Math.Max(0, distances[GateState] - distances[state]);
            nodesWithPotential.Add(NodeOf(state));
        }
        return true;
    }

    private bool TrySendSecond(in PairDemand demand, long[] prices)
    {
        bool startsOnFirstPath = demand.Second != Mesh.Gate && enteredBy[demand.Second] != None;
        int start = StateOf(demand.Second, isBlocked: mesh.IsVaultDiverse && startsOnFirstPath);
        if (!TryReachGate(start, demand, prices, avoidsVaults: mesh.IsVaultDiverse))
            return false;
        Augment();
        return true;
    }

    /// <summary>Dijkstra's search in the residual graph, on reduced costs.</summary>
    private bool TryReachGate(int start, in PairDemand demand, long[] prices, bool avoidsVaults)
    {
        foreach (int state in reachedStates)
            distances[state] = Unreached;
        reachedStates.Clear();
        queue.Clear();

        Reach(start, distance: 0, previousState: None, edge: None);
        while (queue.TryTake(out int state, out long distance) && state != GateState)
        {
            if (distance > distances[state])
                continue;
            Steps++;
            GoBackAlongFirstPath(state, distance);
            if (!IsBlocked(state))
                GoOnUnusedEdges(state, distance, demand, prices, avoidsVaults);
        }
        return distances[GateState] != Unreached;
    }

    /// <summary>Undoing an edge of the first path has a reduced cost of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GoBackAlongFirstPath(int state, long distance)
    {
        int node = NodeOf(state);
        int edge = enteredBy[node];
        if (edge != None)
            Reach(StateOf(graph.Edges[edge].Other(node), isBlocked: false), distance, state, edge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GoOnUnusedEdges(int state, long distance, in PairDemand demand, long[] prices, bool avoidsVaults)
    {
        int node = NodeOf(state);
        long[] toGate = mesh.ToGate;
        long costSoFar = distance - demand.Fibres * toGate[node] - potentials[node];
        foreach (var arc in graph.ArcsOf(node))
        {
            if (prices[arc.Edge] == Closed || flowsFrom[arc.Edge] != None || arc.Edge == demand.Street)
                continue;
            bool isBlocked =
                avoidsVaults && arc.To != Mesh.Gate && (enteredBy[arc.To] != None || arc.To == demand.First);
            long fibreCostToGate = demand.Fibres * (arc.Length + toGate[arc.To]);
            long nextDistance = costSoFar + fibreCostToGate + potentials[arc.To] + prices[arc.Edge];
            Reach(StateOf(arc.To, isBlocked), nextDistance, state, arc.Edge);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int state, long distance, int previousState, int edge)
    {
        if (distance >= distances[state])
            return;
        if (distances[state] == Unreached)
            reachedStates.Add(state);
        distances[state] = distance;
        predecessors[state] = new Predecessor(previousState, edge);
        queue.Add(state, distance);
    }

    /// <summary>Sends a unit along the path just found. Where that runs against the first, the two cancel.</summary>
    private void Augment()
    {
        int state = GateState;
        while (predecessors[state].State != None)
        {
            var (previousState, edge) = predecessors[state];
            flowsFrom[edge] = flowsFrom[edge] == None ? NodeOf(previousState) : None;
            enteredBy[NodeOf(state)] = edge;
            touchedEdges.Add(edge);
            state = previousState;
        }
    }

    private PathPair ReadPaths(in PairDemand demand)
    {
        pathEdges.Clear();
        long firstCost = FollowFlow(demand.First);
        int firstCount = pathEdges.Count;
        long secondCost = FollowFlow(demand.Second);
        return new PathPair([.. pathEdges], firstCount, firstCost + secondCost);
    }

    /// <summary>Moves one path from the flow to <see cref="pathEdges"/>, and gives the cost of a fibre on it.</summary>
    private long FollowFlow(int node)
    {
        long cost = 0;
        while (node != Mesh.Gate)
        {
            var arcs = graph.ArcsOf(node);
            int i = 0;
            while (flowsFrom[arcs[i].Edge] != node)
                i++;
            var onward = arcs[i];
            flowsFrom[onward.Edge] = None;
            pathEdges.Add(onward.Edge);
            cost += onward.Length;
            node = onward.To;
        }
        return cost;
    }

    private void ClearFlow()
    {
        foreach (int edge in touchedEdges)
        {
            flowsFrom[edge] = None;
            enteredBy[graph.Edges[edge].From] = None;
            enteredBy[graph.Edges[edge].To] = None;
        }
        touchedEdges.Clear();
        foreach (int node in nodesWithPotential)
            potentials[node] = 0;
        nodesWithPotential.Clear();
    }

    private static int StateOf(int node, bool isBlocked) => 2 * node + (isBlocked ? 1 : 0);

    private static int NodeOf(int state) => state >> 1;

    private static bool IsBlocked(int state) => (state & 1) == 1;

    private readonly record struct Predecessor(int State, int Edge);
}
