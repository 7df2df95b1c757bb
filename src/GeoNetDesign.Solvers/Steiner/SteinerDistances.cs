using System.Runtime.InteropServices;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Upper bounds on the bottleneck Steiner distance, which is the longest stretch between terminals on the best path
/// between two nodes. A tree that is cut between them can always be rejoined for that much, so dearer edges can go.
/// </summary>
internal sealed class SteinerDistances
{
    private const int TerminalsPerNode = 3;

    private readonly SteinerProblem problem;
    private readonly Graph graph;

    // Each node has a slot for its nearest terminal (rank 0), the second nearest (rank 1), and so on.
    private readonly NearTerminal[] slots;
    private readonly byte[] filledSlots;
    private readonly Bottlenecks betweenTerminals;

    public SteinerDistances(SteinerProblem problem)
    {
        this.problem = problem;
        graph = problem.Graph;
        slots = new NearTerminal[TerminalsPerNode * graph.NodeCount];
        filledSlots = new byte[graph.NodeCount];

        var cells = new Voronoi(graph, problem.Terminals);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Slot(node, rank: 0) = new NearTerminal(cells.Base[node], cells.Distance[node]);
            filledSlots[node] = 1;
        }
        for (int rank = 1; rank < TerminalsPerNode; rank++)
            FillRank(rank);
        betweenTerminals = SpanTerminals(cells);
    }

    /// <summary>The nearest terminals that were found for a node, nearest first.</summary>
    public ReadOnlySpan<NearTerminal> NearestTo(int node) => slots.AsSpan(TerminalsPerNode * node, filledSlots[node]);

    /// <summary>A bound if one below <paramref name="limit"/> is found, and otherwise the limit.</summary>
    public long Between(int from, int to, long limit)
    {
        long bound = limit;
        foreach (var first in NearestTo(from))
        {
            if (first.Distance >= bound)
                continue;
            foreach (var last in NearestTo(to))
            {
                if (last.Distance >= bound)
                    continue;
                long longerEnd = Math.Max(first.Distance, last.Distance);
                long middle = betweenTerminals.Between(first.Terminal, last.Terminal).Cost;
                bound = Math.Min(bound, Math.Max(longerEnd, middle));
            }
        }
        return bound;
    }

    private ref NearTerminal Slot(int node, int rank) => ref slots[TerminalsPerNode * node + rank];

    /// <summary>The terminals' minimum spanning tree, from the edges between their Voronoi cells.</summary>
    private Bottlenecks SpanTerminals(Voronoi cells)
    {
        List<int> boundary = [];
        List<long> pathCosts = [];
        for (int number = 0; number < graph.Edges.Length; number++)
        {
            var edge = graph.Edges[number];
            if (cells.Base[edge.From] == cells.Base[edge.To])
                continue;
            boundary.Add(number);
            pathCosts.Add(cells.Distance[edge.From] + edge.Cost + cells.Distance[edge.To]);
        }
        CollectionsMarshal.AsSpan(pathCosts).Sort(CollectionsMarshal.AsSpan(boundary));

        var bottlenecks = new Bottlenecks(problem.Terminals.Length);
        for (int i = 0; i < boundary.Count; i++)
        {
            var edge = graph.Edges[boundary[i]];
            bottlenecks.Join(cells.Base[edge.From], cells.Base[edge.To], pathCosts[i]);
        }
        return bottlenecks;
    }

    /// <summary>Gives each non-terminal one more terminal, reached without passing another.</summary>
    private void FillRank(int rank)
    {
        var queue = new NodeQueue();
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Slot(node, rank) = new NearTerminal(Terminal: -1, Distance: long.MaxValue);
            if (IsWaiting(node, rank))
                OfferNeighboursTerminals(node, rank);
            if (Slot(node, rank).Terminal >= 0)
                queue.Add(node, Slot(node, rank).Distance);
        }
        while (queue.TryTake(out int node, out long distance))
        {
            if (filledSlots[node] > rank)
                continue;
            filledSlots[node]++;
            int terminal = Slot(node, rank).Terminal;
            foreach (var arc in graph.ArcsOf(node))
            {
                long further = distance + arc.Length;
                if (IsWaiting(arc.To, rank) && TryOffer(arc.To, rank, terminal, further))
                    queue.Add(arc.To, further);
            }
        }
    }

    private bool IsWaiting(int node, int rank) => filledSlots[node] == rank && !problem.IsTerminal[node];

    private void OfferNeighboursTerminals(int node, int rank)
    {
        foreach (var arc in graph.ArcsOf(node))
        {
            foreach (var near in NearestTo(arc.To))
                TryOffer(node, rank, near.Terminal, near.Distance + arc.Length);
        }
    }

    /// <summary>Puts a terminal in a slot if it is nearer than the one there, and new to the node.</summary>
    private bool TryOffer(int node, int rank, int terminal, long distance)
    {
        if (distance >= Slot(node, rank).Distance)
            return false;

        // With three slots, the first and the previous are all the filled ones.
        if (Slot(node, rank: 0).Terminal == terminal || Slot(node, rank - 1).Terminal == terminal)
            return false;
        Slot(node, rank) = new NearTerminal(terminal, distance);
        return true;
    }

    /// <summary>A terminal, by its position among the terminals, and how far away it is.</summary>
    public readonly record struct NearTerminal(int Terminal, long Distance);
}
