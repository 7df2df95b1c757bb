using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>
/// Finds the cheapest new branch from any tree of a forest to any of some places, each with a cost of its own. It is
/// Dijkstra's search from those places, and so a heuristic where a reach binds.
/// </summary>
internal sealed class BranchSearch(Graph streets, TrenchUse trenches)
{
    private const int None = DuctForest.None;

    // A search that has to go further than this will not find a branch that pays.
    private const int MostNodes = 1500;

    private readonly Label[] labels = new Label[streets.NodeCount];
    private readonly NodeQueue queue = new();
    private long searchNumber;
    private long ceiling;
    private int junction;

    /// <summary>The share of its price that a trench counts if this move has given it up.</summary>
    public double VacatedShare { get; set; } = 1;

    /// <summary>A street that no branch may take, or -1.</summary>
    public int ClosedEdge { get; set; } = None;

    /// <summary>Starts a search for a branch that costs less than so much, with the cost of its place.</summary>
    public void Begin(long costToBeat)
    {
        searchNumber++;
        queue.Clear();
        ceiling = costToBeat;
        junction = None;
    }

    public void AddPlace(int node, long cost) => Offer(node, new Label(searchNumber, cost, Length: 0, CameBy: None));

    /// <summary>
    /// Lays the branch, and gives the tree node at its end, or -1. The caller has to hold on to that.
    /// </summary>
    public int Lay<TTerms>(DuctForest forest, int tubes, TTerms terms)
        where TTerms : struct, IFeedTerms
    {
        for (int visited = 0; visited < MostNodes && queue.TryTake(out int node, out long cost) && cost < ceiling; )
        {
            if (cost > labels[node].Cost)
                continue;
            visited++;

            TryTreesAt(node, forest, tubes, terms);
            Spread(node, forest, tubes);
        }
        return junction == None ? None : Build(forest, terms);
    }

    private void TryTreesAt<TTerms>(int node, DuctForest forest, int tubes, TTerms terms)
        where TTerms : struct, IFeedTerms
    {
        for (int each = forest.FirstAt(node); each != None; each = forest[each].NextAtNode)
        {
            long depth = forest[each].Depth;
            long cost = labels[node].Cost + forest.TubeCost(tubes, depth);
            if (cost < ceiling && depth + labels[node].Length <= terms.ReachOf(forest[each].Tree))
            {
                ceiling = cost;
                junction = each;
            }
        }
    }

    private void Spread(int node, DuctForest forest, int tubes)
    {
        var here = labels[node];
        foreach (var arc in streets.ArcsOf(node))
        {
            if (arc.Edge == here.CameBy || arc.Edge == ClosedEdge)
                continue;
            long cable = forest.FixedCableCost(arc.Edge, arc.Length) + forest.TubeCost(tubes, arc.Length);
            long cost = here.Cost + DiggingCost(arc.Edge) + cable;
            Offer(arc.To, new Label(searchNumber, cost, here.Length + arc.Length, arc.Edge));
        }
    }

    private long DiggingCost(int edge)
    {
        if (trenches.IsDug(edge))
            return 0;
        long price = streets.Edges[edge].Cost;
        return VacatedShare < 1 && trenches.WasVacated(edge) ? (long)(price * VacatedShare) : price;
    }

    private void Offer(int node, Label label)
    {
        bool isKnownCheaper = labels[node].Search == searchNumber && labels[node].Cost <= label.Cost;
        if (isKnownCheaper || label.Cost >= ceiling)
            return;
        labels[node] = label;
        queue.Add(node, label.Cost);
    }

    /// <summary>A branch that would cross its own tree leaves that at the last crossing.</summary>
    private int Build<TTerms>(DuctForest forest, TTerms terms)
        where TTerms : struct, IFeedTerms
    {
        int tree = forest[junction].Tree;
        int end = junction;
        for (int node = forest[junction].Node; labels[node].CameBy != None; )
        {
            node = streets.Edges[labels[node].CameBy].Other(node);
            int crossing = forest.Find(node, tree);
            if (crossing != None)
                end = crossing;
        }
        if (forest[end].Depth + labels[forest[end].Node].Length > terms.ReachOf(tree))
            return None;

        while (labels[forest[end].Node].CameBy is var edge and not None)
            end = forest.Extend(end, edge);
        return end;
    }

    private readonly record struct Label(long Search, long Cost, long Length, int CameBy);
}
