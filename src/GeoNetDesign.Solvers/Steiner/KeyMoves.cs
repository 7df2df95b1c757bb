using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Key-path exchange and key-vertex elimination, all of them in one O(m log n) pass, after Uchoa and Werneck. Both take a
/// piece out of the tree and join the parts that are left by the cheapest bridges between their Voronoi cells. The tree is
/// taken from the leaves up, each subtree handing its heap of bridges to the next. Reusable, and not thread-safe.
/// </summary>
internal sealed class KeyMoves(SteinerProblem problem)
{
    private const int Gone = -1;

    private readonly Graph graph = problem.Graph;
    private readonly BoundaryHeaps heaps = new(2 * problem.EdgeCount);
    private readonly NodeQueue queue = new();
    private readonly List<(int First, int End)> removed = [];
    private readonly List<int> parts = [];
    private readonly List<int> orphans = [];
    private readonly List<Bridge> bridges = [];
    private readonly List<int> added = [];

    // The cells of the removed nodes, shared out among their neighbours for the move being tried.
    private readonly (int Move, int Base, int CameBy, long Distance)[] repaired = new (int, int, int, long)[
        problem.NodeCount
    ];
    private int move;

    private RootedTree tree = null!;
    private Voronoi cells = null!;
    private int[] heapOf = [];

    // Several moves are made in a pass. What has moved offers no hold to later ones, and what they hold on to must stay.
    private bool[] moved = [];
    private bool[] pinned = [];
    private bool[] cut = [];

    /// <summary>A cheaper tree, or null if no move gains.</summary>
    public SteinerTree? Improve(SteinerTree current)
    {
        tree = new RootedTree(graph, current.Edges, problem.Terminals[0]);
        cells = new Voronoi(graph, tree.Nodes.AsSpan(0, tree.Count));
        (moved, pinned, cut) = (new bool[tree.Count], new bool[tree.Count], new bool[tree.Count]);
        added.Clear();
        CollectBridges();
        for (int key = tree.Count - 1; key > 0; key--)
        {
            if (IsKey(key))
                Visit(key);
        }
        return added.Count == 0
            ? null
            : SteinerTree.Tidy(
                problem,
                added.Concat(tree.UpEdges.Take(tree.Count).Where((_, at) => at > 0 && !cut[at]))
            );
    }

    private bool IsKey(int at) => problem.IsTerminal[tree.Nodes[at]] || !tree.HasOneChild(at);

    private void CollectBridges()
    {
        heaps.Clear();
        heapOf = new int[tree.Count];
        Array.Fill(heapOf, -1);
        for (int e = 0; e < graph.Edges.Length; e++)
        {
            var (a, b, _, cost) = graph.Edges[e];
            int baseA = cells.Base[a],
                baseB = cells.Base[b];
            if (baseA == baseB || tree.UpEdges[baseA] == e || tree.UpEdges[baseB] == e)
                continue;
            cost += cells.Distance[a] + cells.Distance[b];
            heapOf[baseA] = heaps.Add(heapOf[baseA], new Bridge(cost, a, b, e));
            heapOf[baseB] = heaps.Add(heapOf[baseB], new Bridge(cost, b, a, e));
        }
    }

    private void Visit(int key)
    {
        int top = key,
            end = tree.Ends[key];
        while (!IsKey(top - 1) && tree.Parents[top] == top - 1)
            top--;

        removed.Clear();
        parts.Clear();
        removed.Add((top, key + 1));
        for (int child = key + 1; child < end; child = tree.Ends[child])
        {
            int below = child;
            while (!IsKey(below))
                below++;
            removed.Add((child, below));
            parts.Add(below);
        }
        if (!problem.IsTerminal[tree.Nodes[key]] && TryMove(top))
            return;

        for (int i = 0; i < parts.Count; i++)
        {
            for (int at = removed[i + 1].First; at <= parts[i] && !moved[at]; at++)
                heapOf[key] = heaps.Merge(heapOf[key], heapOf[at]);
        }
        removed.Clear();
        parts.Clear();
        removed.Add((top, key));
        parts.Add(key);
        TryMove(top);
    }

    /// <summary>Tries to take out the removed nodes and join the parts below them to each other and to all outside the top's subtree.</summary>
    private bool TryMove(int top)
    {
        long saved = 0;
        foreach (var (first, end) in removed)
        {
            for (int at = first; at < end; at++)
            {
                if (pinned[at])
                    return false;
                saved += graph.Edges[tree.UpEdges[at]].Cost;
            }
        }
        bridges.Clear();
        foreach (int part in parts)
        {
            if (moved[part])
                return false;
            saved += graph.Edges[tree.UpEdges[part]].Cost;
        }
        move++;
        foreach (int part in parts)
            TakeBridges(part, top, saved);
        Repair(top, saved);
        if (bridges.Count < parts.Count || !Reconnect(top, saved))
            return false;

        foreach (var (first, end) in removed)
            cut.AsSpan(first..end).Fill(true);
        parts.ForEach(part => cut[part] = true);
        for (int at = top; at < tree.Ends[top]; at++)
        {
            if (moved[at])
                at = tree.Ends[at] - 1;
            moved[at] = true;
        }
        return true;
    }

    /// <summary>
    /// Takes bridges off a part's heap up to the first that leads outside. Dearer ones to other parts are in no spanning tree,
    /// and those taken lie inside every later subtree.
    /// </summary>
    private void TakeBridges(int part, int top, long saved)
    {
        for (ref int heap = ref heapOf[part]; heap >= 0 && heaps[heap].Cost < saved; heap = heaps.WithoutTop(heap))
        {
            var bridge = heaps[heap];
            int other = PartOf(cells.Base[bridge.To], top);
            if (other == Gone || moved[cells.Base[bridge.From]] || (other < parts.Count && parts[other] == part))
                continue;
            bridges.Add(bridge);
            if (other == parts.Count)
                return;
        }
    }

    /// <summary>The number of the part that a position is in, one more than the last for the outside, or <see cref="Gone"/>.</summary>
    private int PartOf(int at, int top)
    {
        if (moved[at])
            return Gone;
        if (at < top || at >= tree.Ends[top])
            return parts.Count;
        for (int part = 0; part < parts.Count; part++)
        {
            if (at >= parts[part] && at < tree.Ends[parts[part]])
                return part;
        }
        return Gone;
    }

    private (int Base, int CameBy, long Distance) CellOf(int node) =>
        repaired[node].Move == move
            ? (repaired[node].Base, repaired[node].CameBy, repaired[node].Distance)
            : (cells.Base[node], cells.CameBy[node], cells.Distance[node]);

    private void Repair(int top, long saved)
    {
        orphans.Clear();
        foreach (var (first, end) in removed)
        {
            for (int at = first; at < end; at++)
            {
                for (
                    int node = tree.Nodes[at];
                    node >= 0 && cells.Distance[node] < saved;
                    node = cells.NextInCell[node]
                )
                {
                    repaired[node] = (move, at, -1, saved);
                    orphans.Add(node);
                }
            }
        }
        foreach (int node in orphans)
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                if (
                    repaired[arc.To].Move != move
                    && cells.Distance[arc.To] + arc.Length < repaired[node].Distance
                    && PartOf(cells.Base[arc.To], top) != Gone
                )
                    repaired[node] = (move, cells.Base[arc.To], arc.Edge, cells.Distance[arc.To] + arc.Length);
            }
            if (repaired[node].Distance < saved)
                queue.Add(node, repaired[node].Distance);
        }
        while (queue.TryTake(out int node, out long distance))
        {
            if (distance > repaired[node].Distance)
                continue;
            int own = PartOf(repaired[node].Base, top);
            foreach (var arc in graph.ArcsOf(node))
            {
                var (otherBase, _, beyond) = CellOf(arc.To);
                if (repaired[arc.To].Move == move && distance + arc.Length < beyond)
                {
                    repaired[arc.To] = (move, repaired[node].Base, arc.Edge, distance + arc.Length);
                    queue.Add(arc.To, distance + arc.Length);
                }
                else if (
                    distance + arc.Length + beyond < saved
                    && (repaired[arc.To].Move != move || beyond <= distance)
                    && PartOf(otherBase, top) is not Gone and int other
                    && other != own
                )
                {
                    bridges.Add(new Bridge(distance + arc.Length + beyond, node, arc.To, arc.Edge));
                }
            }
        }
    }

    private bool Reconnect(int top, long saved)
    {
        bridges.Sort(static (a, b) => a.Cost.CompareTo(b.Cost));
        Span<int> group = parts.Count < 64 ? stackalloc int[parts.Count + 1] : new int[parts.Count + 1];
        for (int part = 0; part < group.Length; part++)
            group[part] = part;
        int chosen = 0;
        for (int i = 0; i < bridges.Count && chosen < parts.Count && saved > 0; i++)
        {
            int a = group[PartOf(CellOf(bridges[i].From).Base, top)],
                b = group[PartOf(CellOf(bridges[i].To).Base, top)];
            if (a == b)
                continue;
            group.Replace(a, b);
            saved -= bridges[i].Cost;
            bridges[chosen++] = bridges[i];
        }
        if (chosen < parts.Count || saved <= 0)
            return false;
        foreach (var bridge in bridges.Take(chosen))
        {
            added.Add(bridge.Edge);
            foreach (int end in (ReadOnlySpan<int>)[bridge.From, bridge.To])
            {
                pinned[CellOf(end).Base] = true;
                for (int node = end; CellOf(node).CameBy is >= 0 and int edge; node = graph.Edges[edge].Other(node))
                    added.Add(edge);
            }
        }
        return true;
    }
}
