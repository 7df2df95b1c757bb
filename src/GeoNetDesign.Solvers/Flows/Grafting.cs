using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// Joins waiting pieces to a tree by the cheapest path, counting what their load costs all the way from the root. The
/// path is found by an A* search back from the piece. Not thread-safe.
/// </summary>
internal sealed class Grafting(FlowTree tree)
{
    private const int MostNewTops = 48;
    private const long NotRooted = -1;

    // The descent ends with a pass that gains no more than one part in so many.
    private const long LeastGainDivisor = 5000;

    // Steps stand for time. A searched node counts for several, and a node walked along the tree for part of one.
    private const int StepsPerSearchedNode = 4;
    private const int WalkedNodesPerStep = 4;

    private readonly FlowNetwork network = tree.Network;
    private readonly Link[] links = tree.Network.Links;
    private readonly NodeQueue queue = new();
    private readonly List<int> scratch = [];

    // An entry is valid only if it has the number of the present search.
    private readonly Label[] labels = new Label[tree.Network.NodeCount];
    private readonly CachedCost[] unitCostsInTree = new CachedCost[tree.Network.NodeCount];
    private int searchNumber;
    private long searchSteps;

    /// <summary>What the search takes each link's fixed cost to be. The tree always pays the true one.</summary>
    public long[] Prices { get; } = tree.Network.CopyFixedCosts();

    public long Steps => searchSteps + tree.Steps / WalkedNodesPerStep;

    /// <summary>Exchanges the path to each key node for a cheaper one, until that gains next to nothing.</summary>
    public void Descend(SearchBudget budget)
    {
        long costBefore;
        do
        {
            costBefore = tree.Cost;
            for (int node = 0; node < network.NodeCount; node++)
            {
                bool isKeyNode = tree.HasParent(node) && tree.OnlyLinkFrom(node) == Link.None;
                if (!isKeyNode)
                    continue;
                if (budget.IsSpent())
                    return;
                ExchangePathTo(node);
            }
        } while (costBefore - tree.Cost > tree.Cost / LeastGainDivisor);
    }

    /// <summary>
    /// Joins a piece to the tree, along with other pieces that its path passes. Returns false, with the piece still
    /// waiting, if no path is cheap enough.
    /// </summary>
    /// <param name="top">Where the piece waits.</param>
    /// <param name="costToBeat">The path must cost less than this.</param>
    /// <param name="extraLoad">The path is chosen as if it carried this too.</param>
    public bool TryGraft(int top, long costToBeat, long extraLoad = 0)
    {
        top = TrimToKeyNode(top);
        long load = tree.LoadOf(top) + extraLoad;
        StartSearch(top, load);
        int firstLink = FindPath(top, load, costToBeat);
        if (firstLink == Link.None)
            return false;
        AttachPath(firstLink);
        return true;
    }

    private void ExchangePathTo(int node)
    {
        long costBefore = tree.Cost;
        tree.Cut(node);
        long saving = costBefore - tree.Cost;
        if (TryGraft(node, saving) && tree.Cost < costBefore)
            tree.Commit();
        else
            tree.Undo();
    }

    /// <summary>Drops the nodes at a piece's top that only pass its load on, and returns the new top.</summary>
    private int TrimToKeyNode(int top)
    {
        for (int link = tree.OnlyLinkFrom(top); link != Link.None; link = tree.OnlyLinkFrom(top))
        {
            top = links[link].To;
            tree.Cut(top);
        }
        return top;
    }

    /// <summary>The path may end at any node near the top, at what reversing the links between would cost.</summary>
    private void StartSearch(int top, long load)
    {
        searchNumber++;
        queue.Clear();
        Reach(top, cost: 0, onwardLink: Link.None, load);

        var newTops = scratch;
        newTops.Clear();
        newTops.Add(top);
        for (int i = 0; i < newTops.Count && newTops.Count < MostNewTops; i++)
        {
            int node = newTops[i];
            foreach (int link in network.OutOf(node))
            {
                if (!tree.Has(link) || links[link].Reverse == Link.None)
                    continue;
                int child = links[link].To;
                Reach(child, labels[node].Cost + CostOfReversing(link, load), onwardLink: Link.None, load);
                newTops.Add(child);
            }
        }
    }

    /// <summary>Once reversed, a link carries all of the piece's load but what it carried before.</summary>
    private long CostOfReversing(int number, long load)
    {
        ref readonly var link = ref links[number];
        long loadBehind = tree.LoadOf(link.To);
        return links[link.Reverse].CostOf(load - loadBehind) - link.CostOf(loadBehind);
    }

    /// <summary>Returns the link by which the cheapest path leaves the tree, or <see cref="Link.None"/>.</summary>
    private int FindPath(int top, long load, long costToBeat)
    {
        int bestLink = Link.None;
        while (queue.TryTake(out int node, out long estimate) && estimate < costToBeat)
        {
            if (estimate > Estimate(node, labels[node].Cost, load))
                continue;
            searchSteps += StepsPerSearchedNode;
            foreach (int link in network.Into(node))
            {
                int from = links[link].From;
                if (!network.IsReachable(from))
                    continue;
                long cost = labels[node].Cost + Prices[link] + load * links[link].UnitCost;

                // The path may pass through unused nodes and the tops of other pieces.
                if (!tree.HasParent(from) && from != network.Root && from != top)
                {
                    Reach(from, cost, link, load);
                    continue;
                }
                if (Estimate(from, cost, load) >= costToBeat)
                    continue;
                long unitCost = UnitCostInTree(from);
                if (unitCost != NotRooted && cost + load * unitCost < costToBeat)
                {
                    costToBeat = cost + load * unitCost;
                    bestLink = link;
                }
            }
        }
        return bestLink;
    }

    /// <summary>The least that a whole path can cost, if it costs so much from a node on.</summary>
    private long Estimate(int node, long cost, long load) => cost + load * network.UnitCostFromRoot[node];

    private void Reach(int node, long cost, int onwardLink, long load)
    {
        if (labels[node].Search == searchNumber && labels[node].Cost <= cost)
            return;
        labels[node] = new Label(searchNumber, cost, onwardLink);
        queue.Add(node, Estimate(node, cost, load));
    }

    /// <summary>What a unit costs along the tree to a node, or <see cref="NotRooted"/> in a waiting piece.</summary>
    private long UnitCostInTree(int node)
    {
        var uncached = scratch;
        uncached.Clear();
        while (unitCostsInTree[node].Search != searchNumber && tree.HasParent(node))
        {
            uncached.Add(node);
            node = links[tree.ParentOf(node)].From;
        }

        long unitCost = node == network.Root ? 0 : NotRooted;
        if (unitCostsInTree[node].Search == searchNumber)
            unitCost = unitCostsInTree[node].Cost;
        for (int i = uncached.Count - 1; i >= 0; i--)
        {
            if (unitCost != NotRooted)
                unitCost += links[tree.ParentOf(uncached[i])].UnitCost;
            unitCostsInTree[uncached[i]] = new CachedCost(searchNumber, unitCost);
        }
        searchSteps += uncached.Count / WalkedNodesPerStep;
        return unitCost;
    }

    /// <summary>Opens the path that was found, from the piece back to the tree.</summary>
    private void AttachPath(int firstLink)
    {
        var path = scratch;
        path.Clear();
        for (int link = firstLink; link != Link.None; link = labels[links[link].To].OnwardLink)
            path.Add(link);
        tree.MakeTop(links[path[^1]].To);
        for (int i = path.Count - 1; i >= 0; i--)
            tree.Attach(path[i]);
    }

    /// <summary>What the path from a node to the piece costs, and its first link.</summary>
    private readonly record struct Label(int Search, long Cost, int OnwardLink);

    private readonly record struct CachedCost(int Search, long Cost);
}
