namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// What each edge of a reduced graph stands for. A trail is an original edge's number, or a later number for two trails
/// together. It only grows, so the reductions of one search can share it. Not thread-safe while it grows.
/// </summary>
internal sealed class Trails(int originalEdges)
{
    public const int Empty = -1;

    private readonly List<(int, int)> pairs = [];

    public int Join(int a, int b)
    {
        if (a == Empty || b == Empty)
            return Math.Max(a, b);
        pairs.Add((a, b));
        return originalEdges + pairs.Count - 1;
    }

    /// <summary>The original edges, each once.</summary>
    public List<int> Unfold(IEnumerable<int> trails)
    {
        List<int> edges = [];
        HashSet<int> seen = [Empty];
        for (var waiting = new Stack<int>(trails); waiting.TryPop(out int trail); )
        {
            if (!seen.Add(trail))
                continue;
            if (trail < originalEdges)
            {
                edges.Add(trail);
                continue;
            }
            waiting.Push(pairs[trail - originalEdges].Item1);
            waiting.Push(pairs[trail - originalEdges].Item2);
        }
        return edges;
    }
}

/// <summary>
/// A smaller problem that stands for a larger one: its optimum and <see cref="FixedCost"/> make the original's. It is
/// connected, and has no loops, parallel or free edges, leaves, or non-terminals with two edges.
/// </summary>
internal sealed record Reduction(
    SteinerProblem Problem,
    long FixedCost,
    int FixedTrail,
    int[] EdgeTrails,
    Trails Trails,
    SteinerProblem Original
)
{
    public bool IsSolved => Problem.Terminals.Length <= 1;

    /// <summary>The problem on some of its edges (all, if null), simplified; null if they do not connect the terminals.</summary>
    public static Reduction? Of(SteinerProblem problem, IEnumerable<int>? edges = null)
    {
        var whole = new Reduction(
            problem,
            0,
            Trails.Empty,
            [.. Enumerable.Range(0, problem.EdgeCount)],
            new Trails(problem.EdgeCount),
            problem
        );
        var edit = new GraphEdit(whole);
        if (edges is not null)
            edit.KeepOnly(edges);
        for (int e = 0; e < problem.EdgeCount; e++)
        {
            if (problem.Graph.Edges[e].Cost == 0 && !edit.IsDeleted(e))
                edit.Contract(e, makesTerminal: false);
        }
        return edit.Finish();
    }

    /// <summary>The original's tree for some of this problem's edges. It costs no more than they and the fixed cost.</summary>
    public SteinerTree Expand(IEnumerable<int> edges) =>
        SteinerTree.Tidy(Original, Trails.Unfold(edges.Select(e => EdgeTrails[e]).Append(FixedTrail)))
        ?? throw new InvalidOperationException("A reduced tree does not connect the original's terminals.");
}
