using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// A lower bound on the trenches for pairs that need not all be connected to each other (a Steiner forest), by growing
/// moats. A set of nodes that holds only some ends of linked pairs must be left by a trench, so the edges on its
/// border are charged. The border with the fewest edges, the narrowest, goes first.
/// </summary>
internal sealed class ForestBound
{
    // A moat may grow until it is this many times as wide as the next narrowest.
    private const double WidthSlack = 1.25;

    private readonly Graph graph;
    private readonly long[] unpaid;
    private readonly IReadOnlyList<int[]> linkedEnds;
    private readonly Dictionary<int, int> setOfEnd = [];
    private readonly HashSet<int> activeEnds;

    // These describe the moat that is growing. Numbering the moats saves clearing the entries in between.
    private readonly Entry[] entries;
    private readonly List<int> inside = [];
    private readonly NodeQueue border = new();
    private int moat;
    private int width;

    private long bound;

    private ForestBound(Graph graph, IReadOnlyList<int[]> linkedEnds)
    {
        this.graph = graph;
        this.linkedEnds = linkedEnds;
        unpaid = graph.CopyCosts();
        entries = new Entry[graph.NodeCount];
        for (int set = 0; set < linkedEnds.Count; set++)
        {
            foreach (int end in linkedEnds[set])
                setOfEnd.Add(end, set);
        }
        activeEnds = [.. setOfEnd.Keys];
    }

    /// <summary>The bound is valid however early it stops.</summary>
    /// <param name="graph">The edges that may be dug.</param>
    /// <param name="linkedEnds">Sets of nodes that must each be connected. No two share a node.</param>
    /// <param name="budget">The time.</param>
    public static long Compute(Graph graph, IReadOnlyList<int[]> linkedEnds, SearchBudget budget) =>
        new ForestBound(graph, linkedEnds).GrowAllMoats(budget);

    private long GrowAllMoats(SearchBudget budget)
    {
        var endsByWidth = new NodeQueue();
        foreach (int end in setOfEnd.Keys)
            endsByWidth.Add(end, 0);
        while (!budget.IsSpent() && endsByWidth.TryTake(out int end, out _))
        {
            double mostWidth = endsByWidth.Count == 0 ? int.MaxValue : WidthSlack * endsByWidth.LeastKey;
            if (TryGrowMoat(end, mostWidth))
                endsByWidth.Add(end, width);
            else
                activeEnds.Remove(end);
        }
        return bound;
    }

    /// <summary>Returns false if the end's moat has no more to do.</summary>
    private bool TryGrowMoat(int end, double mostWidth)
    {
        StartMoat(end);
        if (IsRedundant(end))
            return false;
        long radius = Expand(mostWidth);
        bound += radius;
        ChargeEdges(radius);
        return border.Count > 0 || width != 0;
    }

    /// <summary>Takes in all that the end reaches over edges that are paid off.</summary>
    private void StartMoat(int end)
    {
        moat++;
        width = 0;
        inside.Clear();
        border.Clear();
        TakeIn(end, radius: 0);
        while (border.Count > 0 && border.LeastKey == 0)
        {
            border.TryTake(out int node, out _);
            if (!IsInside(node))
                TakeIn(node, radius: 0);
        }
    }

    /// <summary>Whether another end grows this same moat, or the moat separates no linked ends.</summary>
    private bool IsRedundant(int end)
    {
        var endsInside = inside.FindAll(setOfEnd.ContainsKey);
        if (endsInside.Exists(other => other != end && activeEnds.Contains(other)))
            return true;
        var countsBySet = endsInside.CountBy(other => setOfEnd[other]);
        return countsBySet.All(count => count.Value == linkedEnds[count.Key].Length);
    }

    /// <summary>Grows the moat until it is too wide or meets another end, and returns its radius.</summary>
    private long Expand(double mostWidth)
    {
        long radius = 0;
        while (width <= mostWidth && border.TryTake(out int node, out long distance))
        {
            if (IsInside(node))
                continue;
            radius = distance;
            TakeIn(node, radius);
            if (setOfEnd.ContainsKey(node))
                break;
        }
        return radius;
    }

    /// <summary>Each edge pays for the growth during which it was on the border.</summary>
    private void ChargeEdges(long radius)
    {
        foreach (int node in inside)
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                long onBorderUntil = IsInside(arc.To) ? entries[arc.To].Radius : radius;
                unpaid[arc.Edge] -= Math.Max(0, onBorderUntil - entries[node].Radius);
            }
        }
    }

    private bool IsInside(int node) => entries[node].Moat == moat;

    private void TakeIn(int node, long radius)
    {
        entries[node] = new Entry(moat, radius);
        inside.Add(node);
        foreach (var arc in graph.ArcsOf(node))
        {
            if (!IsInside(arc.To))
            {
                width++;
                border.Add(arc.To, radius + unpaid[arc.Edge]);
            }
            else if (arc.To != node)
            {
                width--;
            }
        }
    }

    /// <summary>The last moat that took a node in, and its radius at that moment.</summary>
    private readonly record struct Entry(int Moat, long Radius);
}
