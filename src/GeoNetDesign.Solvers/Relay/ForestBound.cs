using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// A lower bound on the trenches for pairs that need not all be connected to each other, by growing moats. A set of nodes that
/// holds only some ends of linked pairs must be left by a trench, so its border is charged; the narrowest border goes first.
/// </summary>
internal sealed class ForestBound
{
    private const double Slack = 1.25;

    private readonly Graph graph;
    private readonly long[] unpaid;
    private readonly Dictionary<int, int> setOf;
    private readonly IReadOnlyList<int[]> ends;
    private readonly HashSet<int> active;
    private readonly (int Round, long Since)[] joined;
    private readonly List<int> inside = [];
    private readonly NodeQueue border = new();
    private int round;
    private long bound;

    private ForestBound(Graph graph, IReadOnlyList<int[]> ends)
    {
        (this.graph, this.ends, unpaid, joined) = (graph, ends, graph.CopyCosts(), new (int, long)[graph.NodeCount]);
        setOf = ends.SelectMany((set, i) => set.Select(end => (end, i))).ToDictionary();
        active = [.. setOf.Keys];
    }

    /// <summary>Each array of <paramref name="ends"/> must be connected in itself; none share a node. It is valid whenever it stops.</summary>
    public static long Of(Graph graph, IReadOnlyList<int[]> ends, SearchBudget effort)
    {
        var moats = new ForestBound(graph, ends);
        var waiting = new NodeQueue();
        foreach (int end in moats.setOf.Keys)
            waiting.Add(end, 0);
        while (!effort.IsSpent() && waiting.TryTake(out int end, out _))
        {
            if (moats.Grow(end, waiting.Count == 0 ? int.MaxValue : Slack * waiting.LeastKey) is { } width)
                waiting.Add(end, width);
            else
                moats.active.Remove(end);
        }
        return moats.bound;
    }

    /// <summary>Grows an end's moat until it is too wide or meets another end. Returns its width, or null if it has no more to do.</summary>
    private int? Grow(int end, double limit)
    {
        round++;
        inside.Clear();
        border.Clear();
        int width = Join(end, 0);
        while (border.Count > 0 && border.LeastKey == 0 && border.TryTake(out int node, out _))
            width += Join(node, 0);
        var held = inside.FindAll(setOf.ContainsKey);
        if (
            held.Exists(other => other != end && active.Contains(other))
            || held.CountBy(other => setOf[other]).All(set => set.Value == ends[set.Key].Length)
        )
            return null;

        long raised = 0;
        for (bool met = false; !met && width <= limit && border.TryTake(out int node, out long at); )
        {
            if (joined[node].Round != round)
                (width, raised, met) = (width + Join(node, at), at, setOf.ContainsKey(node));
        }
        bound += raised;
        foreach (int node in inside)
        {
            foreach (var arc in graph.ArcsOf(node))
                unpaid[arc.Edge] -= Math.Max(
                    0,
                    (joined[arc.To].Round == round ? joined[arc.To].Since : raised) - joined[node].Since
                );
        }
        return border.Count == 0 && width == 0 ? null : width;
    }

    /// <summary>Takes a node into the moat, and returns by how many edges that widens its border.</summary>
    private int Join(int node, long at)
    {
        if (joined[node].Round == round)
            return 0;
        joined[node] = (round, at);
        inside.Add(node);
        int wider = 0;
        foreach (var arc in graph.ArcsOf(node))
        {
            wider +=
                arc.To == node ? 0
                : joined[arc.To].Round == round ? -1
                : 1;
            if (joined[arc.To].Round != round)
                border.Add(arc.To, at + unpaid[arc.Edge]);
        }
        return wider;
    }
}
