using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// A lower bound for connected facility location: trees from some roots, which each client joins at one node of its
/// choice for a price. Group Steiner trees are the case without prices. It is Wong's dual ascent, with a client as a
/// terminal that nothing leaves. The smallest cut is raised first. It may stop at any moment and still be valid.
/// </summary>
internal sealed class ConnectionAscent
{
    // A cut may grow this much past the next smallest before it has to wait, which spares most fresh starts.
    private const double SizeTolerance = 1.1;

    // Many clients come to share one large cut. From this many nodes on, one client raises it for the others.
    private const int LargeCut = 100;

    // Those that stood back and are still not connected get another turn.
    private const int Passes = 3;
    private const int CutsBetweenTimeChecks = 64;

    private readonly Graph graph;
    private readonly Connection[][] clients;

    // By arc number, the part of its cost that no cut has taken yet.
    private readonly long[] reducedCosts;

    // By client, how far its cuts have been raised in all.
    private readonly long[] paid;

    // By node, whether a root reaches it at no reduced cost, and how many waiting clients have it as their cheapest.
    private readonly bool[] isRooted;
    private readonly int[] waitingAt;

    // The present cut is the nodes inside it, each with how far the cut had been raised when it joined.
    private readonly List<int> inside = [];
    private readonly long[] joinedAt;
    private readonly int[] lastCutOf;
    private readonly NodeQueue frontier = new();
    private readonly Stack<int> newlyRooted = [];
    private int cutNumber;

    private ConnectionAscent(Graph graph, int[] roots, Connection[][] clients)
    {
        this.graph = graph;
        this.clients = clients;
        reducedCosts = new long[2 * graph.Edges.Length];
        for (int arc = 0; arc < reducedCosts.Length; arc++)
            reducedCosts[arc] = graph.Edges[arc / 2].Cost;
        paid = Array.ConvertAll(clients, connections => (long)connections[0].Cost);
        isRooted = new bool[graph.NodeCount];
        waitingAt = new int[graph.NodeCount];
        joinedAt = new long[graph.NodeCount];
        lastCutOf = new int[graph.NodeCount];
        Array.ForEach(roots, MarkRooted);
    }

    /// <param name="graph">Only its costs count.</param>
    /// <param name="roots">Any of them may feed a client.</param>
    /// <param name="clients">By client, its connections at different nodes, the cheapest first.</param>
    /// <param name="budget">Stops the ascent when it is spent.</param>
    public static long Bound(Graph graph, int[] roots, Connection[][] clients, SearchBudget budget)
    {
        var ascent = new ConnectionAscent(graph, roots, clients);
        List<int> unconnected = [.. Enumerable.Range(0, clients.Length)];
        for (int pass = 0; pass < Passes; pass++)
            unconnected = ascent.RaiseAll(unconnected, budget);
        return ascent.paid.Sum();
    }

    private static int ArcNumber(int edge, int tail, int head) => 2 * edge + (tail < head ? 0 : 1);

    private bool IsInside(int node) => lastCutOf[node] == cutNumber;

    /// <summary>Gives the clients that have stood back for others.</summary>
    private List<int> RaiseAll(List<int> unconnected, SearchBudget budget)
    {
        var waiting = new NodeQueue();
        foreach (int client in unconnected)
        {
            waiting.Add(client, 0);
            waitingAt[clients[client][0].Node]++;
        }

        List<int> stoodBack = [];
        while (waiting.TryTake(out int client, out _))
        {
            if (cutNumber % CutsBetweenTimeChecks == 0 && budget.IsSpent())
                return [];
            waitingAt[clients[client][0].Node]--;
            var start = StartCut(client);
            if (start == CutStart.LeftToAnother)
                stoodBack.Add(client);

            long maxSize = waiting.Count == 0 ? long.MaxValue : (long)(waiting.LeastKey * SizeTolerance);
            if (start == CutStart.Open && Raise(client, maxSize) is { } size)
            {
                waiting.Add(client, size);
                waitingAt[clients[client][0].Node]++;
            }
        }
        return stoodBack;
    }

    /// <summary>Gathers the nodes that reach a client at no reduced cost.</summary>
    private CutStart StartCut(int client)
    {
        cutNumber++;
        inside.Clear();
        foreach (var connection in clients[client])
        {
            if ((long)connection.Cost > paid[client])
                break;
            if (isRooted[connection.Node])
                return CutStart.Connected;
            AddInside(connection.Node, raised: 0);
        }

        bool holdsAnother = false;
        for (int i = 0; i < inside.Count; i++)
        {
            int node = inside[i];
            holdsAnother |= waitingAt[node] > 0;
            if (holdsAnother && i >= LargeCut)
                return CutStart.LeftToAnother;
            foreach (var arc in graph.ArcsOf(node))
            {
                if (!IsInside(arc.To) && reducedCosts[ArcNumber(arc.Edge, arc.To, node)] == 0)
                    AddInside(arc.To, raised: 0);
            }
        }
        return CutStart.Open;
    }

    /// <summary>Raises the cut while it is small enough. Gives its last size, or null once a root serves it.</summary>
    private long? Raise(int client, long maxSize)
    {
        long size = QueueEnteringArcs(client);
        if (size > maxSize)
            return size;

        long raised = 0;
        bool isServed = false;
        while (!isServed && frontier.Count > 0 && (size <= maxSize || frontier.LeastKey == raised))
        {
            frontier.TryTake(out int node, out long distance);
            if (IsInside(node))
                continue;
            raised = distance;
            isServed = isRooted[node];
            size += GrowCut(node, raised);
        }
        paid[client] += raised;
        Charge(raised);
        return isServed || frontier.Count == 0 ? null : size;
    }

    /// <summary>
    /// Gives the size of the cut. Beside the streets that enter it, that counts its nodes, so that neighbours along one
    /// street take turns and share its cost.
    /// </summary>
    private long QueueEnteringArcs(int client)
    {
        frontier.Clear();
        foreach (var connection in clients[client])
        {
            if (!IsInside(connection.Node))
                frontier.Add(connection.Node, (long)connection.Cost - paid[client]);
        }

        long size = inside.Count;
        foreach (int node in inside)
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                if (IsInside(arc.To))
                    continue;
                size++;
                frontier.Add(arc.To, reducedCosts[ArcNumber(arc.Edge, arc.To, node)]);
            }
        }
        return size;
    }

    /// <summary>Takes a node into the cut, and gives the change in the cut's size.</summary>
    private long GrowCut(int node, long raised)
    {
        AddInside(node, raised);
        long change = 1;
        foreach (var arc in graph.ArcsOf(node))
        {
            change += IsInside(arc.To) ? -1 : 1;
            if (!IsInside(arc.To))
                frontier.Add(arc.To, raised + reducedCosts[ArcNumber(arc.Edge, arc.To, node)]);
        }
        return change;
    }

    private void AddInside(int node, long raised)
    {
        lastCutOf[node] = cutNumber;
        joinedAt[node] = raised;
        inside.Add(node);
    }

    /// <summary>An arc pays for as long as its head was inside the cut and its tail was not.</summary>
    private void Charge(long raised)
    {
        foreach (int node in inside)
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                long crossedUntil = IsInside(arc.To) ? joinedAt[arc.To] : raised;
                int entering = ArcNumber(arc.Edge, arc.To, node);
                reducedCosts[entering] -= Math.Max(0, crossedUntil - joinedAt[node]);
                if (reducedCosts[entering] == 0 && isRooted[arc.To])
                    MarkRooted(node);
            }
        }
    }

    private void MarkRooted(int first)
    {
        newlyRooted.Push(first);
        while (newlyRooted.TryPop(out int node))
        {
            if (isRooted[node])
                continue;
            isRooted[node] = true;
            foreach (var arc in graph.ArcsOf(node))
            {
                if (reducedCosts[ArcNumber(arc.Edge, node, arc.To)] == 0)
                    newlyRooted.Push(arc.To);
            }
        }
    }

    private enum CutStart
    {
        Open,
        Connected,
        LeftToAnother,
    }
}
