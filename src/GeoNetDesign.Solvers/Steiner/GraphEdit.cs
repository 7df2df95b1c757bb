using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>Collects deletions, contractions and shortcuts on a reduction, and makes the next one with the degree tests applied.</summary>
internal sealed class GraphEdit
{
    private readonly Reduction before;
    private readonly bool[] isTerminal;
    private readonly DisjointSets merged;
    private readonly int nodeCount;
    private Link[] links;
    private int linkCount;
    private long fixedCost;
    private int fixedTrail;

    public GraphEdit(Reduction before)
    {
        (this.before, fixedCost, fixedTrail, nodeCount) = (
            before,
            before.FixedCost,
            before.FixedTrail,
            before.Problem.NodeCount
        );
        (isTerminal, merged) = ([.. before.Problem.IsTerminal], new DisjointSets(nodeCount));
        var edges = before.Problem.Graph.Edges;
        (links, linkCount) = (new Link[edges.Length], edges.Length);
        for (int e = 0; e < edges.Length; e++)
            links[e] = new Link(edges[e].From, edges[e].To, edges[e].Cost, before.EdgeTrails[e], false);
    }

    public bool HasChanges { get; private set; }

    public bool IsDeleted(int edge) => links[edge].Deleted;

    public void Delete(int edge) => HasChanges = links[edge].Deleted = true;

    public void KeepOnly(IEnumerable<int> edges)
    {
        for (int e = 0; e < linkCount; e++)
            Delete(e);
        foreach (int e in edges)
            links[e].Deleted = false;
    }

    public void MakeTerminal(int node) => HasChanges = isTerminal[node] = true;

    /// <summary>Takes an edge into the solution. Only a free edge may be contracted without making a terminal.</summary>
    public void Contract(int edge, bool makesTerminal = true)
    {
        if (merged.Join(links[edge].From, links[edge].To))
            Fix(links[edge]);
        isTerminal[links[edge].From] |= makesTerminal;
        Delete(edge);
    }

    /// <summary>Adds an edge between two nodes that stands for two edges end to end.</summary>
    public void AddShortcut(int from, int to, int first, int second)
    {
        if (linkCount == links.Length)
            Array.Resize(ref links, linkCount + linkCount / 4 + 4);
        links[linkCount++] = new Link(
            from,
            to,
            links[first].Cost + links[second].Cost,
            before.Trails.Join(links[first].Trail, links[second].Trail),
            false
        );
    }

    /// <summary>Null if the terminals are no longer connected.</summary>
    public Reduction? Finish()
    {
        for (int node = 0; node < nodeCount; node++)
        {
            if (isTerminal[node] && merged.Find(node) is var head && head != node)
                (isTerminal[head], isTerminal[node]) = (true, false);
        }
        foreach (ref var link in Links)
            (link.From, link.To) = (merged.Find(link.From), merged.Find(link.To));
        DropParallels();
        if (!DropIslands())
            return null;
        do
        {
            StripLeaves();
            BridgeChains();
        } while (DropParallels());

        int[] numbers = new int[nodeCount];
        foreach (var link in Links)
            numbers[link.From] = numbers[link.To] = 1;
        List<int> terminals = [];
        int count = 0;
        for (int node = 0; node < nodeCount; node++)
        {
            if (isTerminal[node])
                terminals.Add(count);
            numbers[node] = numbers[node] == 1 || isTerminal[node] ? count++ : -1;
        }
        var edges = new Edge[linkCount];
        int[] trails = new int[linkCount];
        for (int e = 0; e < linkCount; e++)
            (edges[e], trails[e]) = (
                new Edge(numbers[links[e].From], numbers[links[e].To], 0, links[e].Cost),
                links[e].Trail
            );
        return before with
        {
            Problem = new SteinerProblem(count, edges, terminals),
            FixedCost = fixedCost,
            FixedTrail = fixedTrail,
            EdgeTrails = trails,
        };
    }

    private Span<Link> Links => links.AsSpan(0, linkCount);

    private void Fix(in Link link) =>
        (fixedCost, fixedTrail) = (fixedCost + link.Cost, before.Trails.Join(fixedTrail, link.Trail));

    /// <summary>Clears out deleted edges, loops and the dearer of parallel edges. True if there were any of the last two.</summary>
    private bool DropParallels()
    {
        int[] firstAt = new int[nodeCount],
            next = new int[linkCount],
            towards = new int[nodeCount];
        Array.Fill(firstAt, -1);
        bool dropped = false;
        for (int e = 0; e < linkCount; e++)
        {
            ref var link = ref links[e];
            if (link.From > link.To)
                (link.From, link.To) = (link.To, link.From);
            dropped |= !link.Deleted && link.From == link.To;
            if (!link.Deleted && link.From != link.To)
                (next[e], firstAt[link.From]) = (firstAt[link.From], e);
        }

        var kept = new Link[linkCount];
        linkCount = 0;
        for (int node = 0; node < nodeCount; node++)
        {
            for (int e = firstAt[node], start = linkCount; e >= 0; e = next[e])
            {
                int twin = towards[links[e].To] - 1;
                dropped |= twin >= start;
                if (twin < start)
                    kept[(towards[links[e].To] = ++linkCount) - 1] = links[e];
                else if (links[e].Cost < kept[twin].Cost)
                    kept[twin] = links[e];
            }
        }
        links = kept;
        return dropped;
    }

    private bool DropIslands()
    {
        var pieces = new DisjointSets(nodeCount);
        foreach (var link in Links)
            pieces.Join(link.From, link.To);
        int main = Array.IndexOf(isTerminal, true) is >= 0 and int first ? pieces.Find(first) : -1;
        foreach (ref var link in Links)
            link.Deleted = pieces.Find(link.From) != main;
        for (int node = 0; node < nodeCount; node++)
        {
            if (isTerminal[node] && pieces.Find(node) != main)
                return false;
        }
        return true;
    }

    /// <summary>A leaf that is no terminal goes. A terminal's only edge is taken, and its neighbour becomes the terminal.</summary>
    private void StripLeaves()
    {
        int[] degree = new int[nodeCount],
            lastEdge = new int[nodeCount];
        void Count(int e, int change)
        {
            var (from, to) = (links[e].From, links[e].To);
            (degree[from], degree[to], lastEdge[from], lastEdge[to]) = (
                degree[from] + change,
                degree[to] + change,
                lastEdge[from] ^ e,
                lastEdge[to] ^ e
            );
        }
        for (int e = 0; e < linkCount; e++)
        {
            if (!links[e].Deleted)
                Count(e, +1);
        }
        int terminals = isTerminal.AsSpan().Count(true);
        for (int start = 0; start < nodeCount; start++)
        {
            for (int node = start; degree[node] == 1 && terminals > 1; )
            {
                int e = lastEdge[node],
                    other = links[e].From + links[e].To - node;
                if (isTerminal[node])
                {
                    Fix(links[e]);
                    terminals -= isTerminal[other] ? 1 : 0;
                    (isTerminal[node], isTerminal[other]) = (false, true);
                }
                Count(e, -1);
                (links[e].Deleted, node) = (true, other);
            }
        }
        if (terminals <= 1)
            linkCount = 0;
    }

    /// <summary>Makes one edge of the two at each node that is no terminal and has no others.</summary>
    private void BridgeChains()
    {
        var ends = new (int Degree, int First, int Second)[nodeCount];
        for (int e = 0; e < linkCount; e++)
        {
            foreach (int node in links[e].Deleted ? [] : (ReadOnlySpan<int>)[links[e].From, links[e].To])
                ends[node] = (ends[node].Degree + 1, e, ends[node].First);
        }
        for (int node = 0; node < nodeCount; node++)
        {
            var (degree, first, second) = ends[node];
            if (degree != 2 || isTerminal[node] || first == second)
                continue;
            int from = links[first].From + links[first].To - node,
                to = links[second].From + links[second].To - node;
            links[first] = new Link(
                from,
                to,
                links[first].Cost + links[second].Cost,
                before.Trails.Join(links[first].Trail, links[second].Trail),
                false
            );
            links[second].Deleted = true;
            ends[to] = (
                ends[to].Degree,
                ends[to].First == second ? first : ends[to].First,
                ends[to].Second == second ? first : ends[to].Second
            );
        }
    }

    private record struct Link(int From, int To, long Cost, int Trail, bool Deleted);
}
