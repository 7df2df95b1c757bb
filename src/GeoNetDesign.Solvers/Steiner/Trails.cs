namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Sets of original edges that join in constant time, to tell what each edge of a reduced graph stands for. A trail is
/// an original edge's number, or a later number for two trails together. The store only grows, so the reductions of one
/// search can share it. Not thread-safe while it grows.
/// </summary>
internal sealed class Trails(int originalEdgeCount)
{
    public const int Empty = -1;

    private readonly List<Pair> pairs = [];

    public int Join(int first, int second)
    {
        if (first == Empty)
            return second;
        if (second == Empty)
            return first;
        pairs.Add(new Pair(first, second));
        return originalEdgeCount + pairs.Count - 1;
    }

    /// <summary>The original edges, each once.</summary>
    public List<int> Unfold(IEnumerable<int> trails)
    {
        List<int> edges = [];
        HashSet<int> seen = [Empty];
        var waiting = new Stack<int>(trails);
        while (waiting.TryPop(out int trail))
        {
            if (!seen.Add(trail))
                continue;
            if (trail < originalEdgeCount)
            {
                edges.Add(trail);
                continue;
            }
            var pair = pairs[trail - originalEdgeCount];
            waiting.Push(pair.First);
            waiting.Push(pair.Second);
        }
        return edges;
    }

    private readonly record struct Pair(int First, int Second);
}
