using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The Voronoi cells of a tree's nodes as they would be after a move: the cells of the removed nodes are shared out
/// among their neighbours. A cell's base is a position in the tree. Reusable, and not thread-safe.
/// </summary>
internal sealed class VoronoiRepair(Graph graph)
{
    private readonly NodeQueue queue = new();

    // Orphans are the nodes whose base the move removes. Only they have a label of the present move.
    private readonly List<int> orphans = [];
    private readonly Label[] labels = new Label[graph.NodeCount];
    private int move;

    /// <summary>The cells of the whole tree. They are set before each pass over a tree.</summary>
    public Voronoi Cells { get; set; } = null!;

    public int BaseOf(int node) => IsOrphan(node) ? labels[node].Base : Cells.Base[node];

    /// <summary>The first edge from a node towards its base, or -1 at the base.</summary>
    public int EdgeTowardsBase(int node) => IsOrphan(node) ? labels[node].CameBy : Cells.CameBy[node];

    /// <summary>Repairs the cells, and adds the new boundary edges between parts that cost less than a limit.</summary>
    public void Repair(TreeSplit split, long limit, List<BoundaryEdge> boundary)
    {
        move++;
        FindOrphans(split, limit);
        foreach (int orphan in orphans)
        {
            JoinNearestIntactCell(orphan, split);
            if (labels[orphan].Distance < limit)
                queue.Add(orphan, labels[orphan].Distance);
        }
        while (queue.TryTake(out int node, out long distance))
        {
            if (distance <= labels[node].Distance)
                Spread(node, split, limit, boundary);
        }
    }

    private bool IsOrphan(int node) => labels[node].Move == move;

    /// <summary>A node that was already as far as the limit from its base is of no use, and is left out.</summary>
    private void FindOrphans(TreeSplit split, long limit)
    {
        orphans.Clear();
        foreach (var range in split.Removed)
        {
            for (int position = range.First; position < range.End; position++)
            {
                int node = split.Tree.Nodes[position];
                while (node >= 0 && Cells.Distance[node] < limit)
                {
                    labels[node] = new Label(move, Base: position, CameBy: -1, Distance: limit);
                    orphans.Add(node);
                    node = Cells.NextInCell[node];
                }
            }
        }
    }

    private void JoinNearestIntactCell(int orphan, TreeSplit split)
    {
        foreach (var arc in graph.ArcsOf(orphan))
        {
            if (IsOrphan(arc.To))
                continue;
            long distance = Cells.Distance[arc.To] + arc.Length;
            if (distance < labels[orphan].Distance && split.PartOf(Cells.Base[arc.To]) != TreeSplit.NoPart)
                labels[orphan] = new Label(move, Cells.Base[arc.To], arc.Edge, distance);
        }
    }

    /// <summary>One step of Dijkstra's algorithm among the orphans, which also finds the boundary edges.</summary>
    private void Spread(int node, TreeSplit split, long limit, List<BoundaryEdge> boundary)
    {
        var own = labels[node];
        int ownPart = split.PartOf(own.Base);
        foreach (var arc in graph.ArcsOf(node))
        {
            bool isOrphan = IsOrphan(arc.To);
            long further = own.Distance + arc.Length;
            long neighbourDistance = isOrphan ? labels[arc.To].Distance : Cells.Distance[arc.To];
            if (isOrphan && further < neighbourDistance)
            {
                labels[arc.To] = new Label(move, own.Base, arc.Edge, further);
                queue.Add(arc.To, further);
                continue;
            }

            bool isSettled = !isOrphan || neighbourDistance <= own.Distance;
            long cost = further + neighbourDistance;
            if (!isSettled || cost >= limit)
                continue;
            int otherPart = split.PartOf(BaseOf(arc.To));
            if (otherPart != TreeSplit.NoPart && otherPart != ownPart)
                boundary.Add(new BoundaryEdge(cost, node, arc.To, arc.Edge));
        }
    }

    private readonly record struct Label(int Move, int Base, int CameBy, long Distance);
}
