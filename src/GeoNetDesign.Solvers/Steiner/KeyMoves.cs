using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Key-path exchange and key-vertex elimination, all of them in one O(m log n) pass, after Uchoa and Werneck. A key
/// node is a terminal or a fork, and a key path runs between two of them. Both moves take key paths out of the tree,
/// and join the parts that are left by the cheapest boundary edges between their Voronoi cells. The pass goes from the
/// leaves up, and each subtree hands its heap of boundary edges to the next. Reusable, and not thread-safe.
/// </summary>
internal sealed class KeyMoves(SteinerProblem problem)
{
    private const int MostPartsOnStack = 64;

    private readonly Graph graph = problem.Graph;
    private readonly BoundaryHeaps heaps = new(2 * problem.EdgeCount);
    private readonly VoronoiRepair repair = new(problem.Graph);

    // These are the boundary edges that the present move may choose from.
    private readonly List<BoundaryEdge> candidates = [];

    // The rest belongs to one pass, which may make several moves. The arrays are by position in the tree.
    private readonly List<int> addedEdges = [];
    private RootedTree tree = null!;
    private Voronoi cells = null!;
    private TreeSplit split = null!;
    private int[] heapOf = [];
    private bool[] isUpEdgeRemoved = [];

    // A node to which a move has attached a path must stay for the rest of the pass.
    private bool[] isPinned = [];

    /// <summary>A cheaper tree, or null if no move gains.</summary>
    public SteinerTree? Improve(SteinerTree current)
    {
        StartPass(current);
        for (int position = tree.Count - 1; position > 0; position--)
        {
            if (IsKey(position))
                Visit(position);
        }
        if (addedEdges.Count == 0)
            return null;

        List<int> edges = [.. addedEdges];
        for (int position = 1; position < tree.Count; position++)
        {
            if (!isUpEdgeRemoved[position])
                edges.Add(tree.UpEdges[position]);
        }
        return SteinerTree.FromEdges(problem, edges);
    }

    private bool IsKey(int position) => problem.IsKeyNode(tree, position);

    private long UpEdgeCost(int position) => graph.Edges[tree.UpEdges[position]].Cost;

    private void StartPass(SteinerTree current)
    {
        tree = new RootedTree(graph, current.Edges, problem.Terminals[0]);
        cells = new Voronoi(graph, tree.Nodes.AsSpan(0, tree.Count));
        repair.Cells = cells;
        split = new TreeSplit(tree);
        isPinned = new bool[tree.Count];
        isUpEdgeRemoved = new bool[tree.Count];
        addedEdges.Clear();
        FillHeaps();
    }

    /// <summary>Gives each node of the tree a heap of the edges that leave its cell, other than the tree's.</summary>
    private void FillHeaps()
    {
        heaps.Clear();
        heapOf = new int[tree.Count];
        Array.Fill(heapOf, BoundaryHeaps.Empty);
        for (int number = 0; number < graph.Edges.Length; number++)
        {
            var edge = graph.Edges[number];
            int fromBase = cells.Base[edge.From];
            int toBase = cells.Base[edge.To];
            if (fromBase == toBase || tree.UpEdges[fromBase] == number || tree.UpEdges[toBase] == number)
                continue;
            long cost = cells.Distance[edge.From] + edge.Cost + cells.Distance[edge.To];
            heapOf[fromBase] = heaps.Add(heapOf[fromBase], new BoundaryEdge(cost, edge.From, edge.To, number));
            heapOf[toBase] = heaps.Add(heapOf[toBase], new BoundaryEdge(cost, edge.To, edge.From, number));
        }
    }

    /// <summary>Tries to eliminate a key node, and failing that to exchange the key path above it.</summary>
    private void Visit(int key)
    {
        int top = key;
        while (!IsKey(top - 1) && tree.Parents[top] == top - 1)
            top--;

        SplitAround(key, top);
        if (!problem.IsTerminal[tree.Nodes[key]] && TryMove())
            return;

        MergeHeapsBelow(key);
        split.Start(top, end: key);
        split.PartRoots.Add(key);
        TryMove();
    }

    /// <summary>Prepares the move that removes a key node with the key paths above and below it.</summary>
    private void SplitAround(int key, int top)
    {
        split.Start(top, end: key + 1);
        for (int child = key + 1; child < tree.Ends[key]; child = tree.Ends[child])
        {
            int keyBelow = child;
            while (!IsKey(keyBelow))
                keyBelow++;
            split.Removed.Add(new TreeSplit.PositionRange(child, keyBelow));
            split.PartRoots.Add(keyBelow);
        }
    }

    /// <summary>Hands the heaps of the key paths and parts that <see cref="SplitAround"/> found to the key.</summary>
    private void MergeHeapsBelow(int key)
    {
        for (int part = 0; part < split.PartRoots.Count; part++)
        {
            // The first removed range is the path above the key.
            int first = split.Removed[part + 1].First;
            int last = split.PartRoots[part];
            for (int position = first; position <= last && !split.HasMoved(position); position++)
                heapOf[key] = heaps.Merge(heapOf[key], heapOf[position]);
        }
    }

    /// <summary>Makes the move that the split describes, if its parts can be joined for less than it saves.</summary>
    private bool TryMove()
    {
        if (SavingOfSplit() is not { } saving)
            return false;

        candidates.Clear();
        for (int part = 0; part < split.PartRoots.Count; part++)
            TakeCandidates(part, saving);
        repair.Repair(split, saving, candidates);
        if (!TryChooseSpanningTree(saving))
            return false;

        foreach (var chosen in candidates)
        {
            addedEdges.Add(chosen.Edge);
            AddPathToBase(chosen.From);
            AddPathToBase(chosen.To);
        }
        foreach (var range in split.Removed)
            isUpEdgeRemoved.AsSpan(range.First..range.End).Fill(true);
        foreach (int root in split.PartRoots)
            isUpEdgeRemoved[root] = true;
        split.MarkMoved();
        return true;
    }

    /// <summary>What the removed key paths cost, or null if an earlier move of the pass forbids this one.</summary>
    private long? SavingOfSplit()
    {
        long saving = 0;
        foreach (var range in split.Removed)
        {
            for (int position = range.First; position < range.End; position++)
            {
                if (isPinned[position])
                    return null;
                saving += UpEdgeCost(position);
            }
        }
        foreach (int root in split.PartRoots)
        {
            if (split.HasMoved(root))
                return null;
            saving += UpEdgeCost(root);
        }
        return saving;
    }

    /// <summary>
    /// Takes boundary edges off a part's heap, up to the first that leads outside, which stays on it. Dearer ones to
    /// other parts are in no minimum spanning tree, and those taken off lie inside every later subtree.
    /// </summary>
    private void TakeCandidates(int part, long saving)
    {
        ref int heap = ref heapOf[split.PartRoots[part]];
        while (heap != BoundaryHeaps.Empty && heaps.Top(heap).Cost < saving)
        {
            var edge = heaps.Top(heap);
            int otherPart = split.PartOf(cells.Base[edge.To]);
            bool leadsToOtherPart = otherPart != TreeSplit.NoPart && otherPart != part;
            if (leadsToOtherPart && !split.HasMoved(cells.Base[edge.From]))
            {
                candidates.Add(edge);
                if (otherPart == split.OutsidePart)
                    return;
            }
            heap = heaps.RemoveTop(heap);
        }
    }

    /// <summary>
    /// Kruskal's algorithm on the parts. Returns true if it joins them all for less than the saving, and then only the
    /// chosen candidates are left.
    /// </summary>
    private bool TryChooseSpanningTree(long saving)
    {
        int partCount = split.OutsidePart + 1;
        int needed = partCount - 1;
        if (candidates.Count < needed)
            return false;
        candidates.Sort(static (left, right) => left.Cost.CompareTo(right.Cost));
        Span<int> componentOf = partCount <= MostPartsOnStack ? stackalloc int[partCount] : new int[partCount];
        for (int part = 0; part < partCount; part++)
            componentOf[part] = part;

        int chosen = 0;
        long cost = 0;
        for (int i = 0; i < candidates.Count && chosen < needed && cost < saving; i++)
        {
            var candidate = candidates[i];
            int from = componentOf[RepairedPartOf(candidate.From)];
            int to = componentOf[RepairedPartOf(candidate.To)];
            if (from == to)
                continue;
            componentOf.Replace(from, to);
            cost += candidate.Cost;
            candidates[chosen] = candidate;
            chosen++;
        }
        candidates.RemoveRange(chosen, candidates.Count - chosen);
        return chosen == needed && cost < saving;
    }

    private int RepairedPartOf(int node) => split.PartOf(repair.BaseOf(node));

    private void AddPathToBase(int node)
    {
        isPinned[repair.BaseOf(node)] = true;
        for (int edge = repair.EdgeTowardsBase(node); edge >= 0; edge = repair.EdgeTowardsBase(node))
        {
            addedEdges.Add(edge);
            node = graph.Edges[edge].Other(node);
        }
    }
}
