using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Grouping;

/// <summary>
/// Cuts a tree into connected pieces that each fit one facility, so that no two groups interleave. From the leaves
/// inwards, each node keeps the lightest of its branches together and cuts off the rest, as Kundu and Misra do. Where
/// the reach is no limit, that gives the fewest pieces that share no node. It keeps the capacity and the reach.
/// </summary>
internal sealed class TreePartition
{
    // A facility may also stand this many nodes nearer to the root than its piece.
    private const int NodesAbove = 8;

    private readonly Graph graph;
    private readonly RootedTree tree;
    private readonly Client[] clients;
    private readonly FacilityType facility;
    private readonly long reach;
    private readonly Func<int, int> drawback;

    /// <param name="graph">The roads.</param>
    /// <param name="tree">Clients outside it are ignored.</param>
    /// <param name="clients">Each fits a facility by itself. Their offsets and required groups are not used.</param>
    /// <param name="facility">Its capacity, and what draws it towards the source.</param>
    /// <param name="reach">The longest connection.</param>
    /// <param name="drawback">By node. Of those that reach its clients, a facility takes one with the least.</param>
    public TreePartition(
        Graph graph,
        RootedTree tree,
        Client[] clients,
        FacilityType facility,
        long reach,
        Func<int, int> drawback
    )
    {
        this.graph = graph;
        this.tree = tree;
        this.clients = clients;
        this.facility = facility;
        this.reach = reach;
        this.drawback = drawback;
    }

    /// <param name="mostDrawback">A piece whose best node has more is cut again, into narrower ones.</param>
    public List<Group> Solve(int mostDrawback)
    {
        // If no two clients are further apart than this, some node between them reaches all.
        long longestEdge = Enumerable.Range(0, tree.Count).Max(LengthAbove);
        long widest = Math.Max(reach, 2 * reach - longestEdge);

        List<Group> groups = [];
        var pieces = new Queue<Piece>(Cut(Enumerable.Range(0, clients.Length), widest));
        while (pieces.TryDequeue(out var piece))
        {
            int node = Site(piece);
            if (drawback(node) > mostDrawback && piece.Width > reach)
                Cut(piece.Members, reach).ForEach(pieces.Enqueue);
            else
                groups.Add(new Group(node, facility.Capacity, piece.Members));
        }
        return groups;
    }

    private long LengthAbove(int position) => position == 0 ? 0 : graph.Edges[tree.UpEdges[position]].Length;

    private List<Piece> Cut(IEnumerable<int> members, long widest)
    {
        var arriving = new List<Piece>?[tree.Count];
        foreach (int number in members)
        {
            var client = clients[number];
            int position = tree.PositionOf[client.Node];
            if (position >= 0)
                (arriving[position] ??= []).Add(new Piece([number], client.Size, Depth: 0, Width: 0));
        }

        List<Piece> finished = [];
        for (int position = tree.Count - 1; position >= 0; position--)
        {
            if (arriving[position] is not { } branches)
                continue;
            arriving[position] = null;
            var kept = JoinLightest(branches, widest, finished);
            if (position == 0)
                finished.Add(kept);
            else
                (arriving[tree.Parents[position]] ??= []).Add(kept with { Depth = kept.Depth + LengthAbove(position) });
        }
        return finished;
    }

    /// <summary>Gives the piece that goes on towards the root. The branches that do not fit it are finished.</summary>
    private Piece JoinLightest(List<Piece> branches, long widest, List<Piece> finished)
    {
        // The node's own clients come first. A branch that is too deep to be joined further up is the last to go on.
        var lightestFirst = branches
            .OrderBy(branch => branch.Depth > widest)
            .ThenBy(branch => branch.Depth > 0)
            .ThenBy(branch => branch.Load)
            .ToList();
        var kept = lightestFirst[0];
        foreach (var branch in lightestFirst.Skip(1))
        {
            long width = Math.Max(kept.Depth + branch.Depth, Math.Max(kept.Width, branch.Width));
            long load = kept.Load + branch.Load;
            if (load > facility.Capacity || width > widest)
                finished.Add(branch);
            else
                kept = new Piece([.. kept.Members, .. branch.Members], load, Math.Max(kept.Depth, branch.Depth), width);
        }
        return kept;
    }

    private int Site(Piece piece)
    {
        var area = new Subgraph(graph, NodesAround(piece));
        double[] costs = Array.ConvertAll(area.Nodes, node => facility.CostPerDistance * facility.Distances[node]);
        var search = new NearbySearch(area.Graph);
        foreach (var client in piece.Members.Select(member => clients[member]))
        {
            search.Around(area[client.Node], reach);
            for (int node = 0; node < costs.Length; node++)
            {
                long distance = search.DistanceTo(node);
                costs[node] += distance <= reach ? client.CostPerLength * distance : double.PositiveInfinity;
            }
        }
        var inReach = Enumerable.Range(0, costs.Length).Where(node => double.IsFinite(costs[node]));
        return area.Nodes[inReach.OrderBy(node => drawback(area.Nodes[node])).ThenBy(node => costs[node]).First()];
    }

    /// <summary>
    /// The nodes of the tree between a piece's clients, a few above those, and the neighbours of them all.
    /// </summary>
    private SortedSet<int> NodesAround(Piece piece)
    {
        int[] positions = [.. piece.Members.Select(member => tree.PositionOf[clients[member].Node])];
        int last = positions.Max();
        int top = positions.Min();
        while (tree.Ends[top] <= last)
            top = tree.Parents[top];
        for (int step = 0; step < NodesAbove && top > 0; step++)
            top = tree.Parents[top];

        HashSet<int> between = [top];
        foreach (int start in positions)
        {
            int position = start;
            while (between.Add(position))
                position = tree.Parents[position];
        }

        SortedSet<int> nodes = [.. between.Select(position => tree.Nodes[position])];
        foreach (int position in between)
        {
            foreach (var arc in graph.ArcsOf(tree.Nodes[position]))
                nodes.Add(arc.To);
        }
        return nodes;
    }

    /// <param name="Members">Its clients.</param>
    /// <param name="Load">Their sizes together.</param>
    /// <param name="Depth">From the node that it has come up to, down to its furthest client.</param>
    /// <param name="Width">Between the two clients that are furthest apart.</param>
    private sealed record Piece(List<int> Members, long Load, long Depth, long Width);
}
