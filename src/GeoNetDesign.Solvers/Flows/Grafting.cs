using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>Joins waiting pieces to a tree in the cheapest way, counting what their load costs all the way from the root. Not thread-safe.</summary>
internal sealed class Grafting(FlowTree tree)
{
    private const int MostNewTops = 48;
    private const long NotRooted = -1;

    private readonly FlowNetwork network = tree.Network;
    private readonly Link[] links = tree.Network.Links;
    private readonly NodeQueue queue = new();
    private readonly List<int> nodes = [];

    // Valid where the mark is that of the present search.
    private readonly (int Mark, long Cost, int Onward)[] labels = new (int, long, int)[tree.Network.NodeCount];
    private readonly (int Mark, long PerUnit)[] depths = new (int, long)[tree.Network.NodeCount];
    private int mark;
    private long steps;

    public FlowTree Tree => tree;

    /// <summary>What the search takes each link's fixed cost to be. The tree always pays the true one.</summary>
    public long[] Prices { get; } = Array.ConvertAll(tree.Network.Links, link => link.Fixed);

    public long Steps => steps + tree.Steps / 4;

    /// <summary>Exchanges the way to each key node for a cheaper one, until there is none.</summary>
    public void Descend(SearchBudget effort)
    {
        for (long before = long.MaxValue; before - tree.Cost > tree.Cost / 5000; )
        {
            before = tree.Cost;
            for (int node = 0; node < network.NodeCount; node++)
            {
                if (tree.ParentOf(node) < 0 || tree.OnlyLinkFrom(node) >= 0)
                    continue;
                if (effort.IsSpent())
                    return;
                long cost = tree.Cost;
                tree.Cut(node);
                if (Graft(node, cost - tree.Cost) && tree.Cost < cost)
                    tree.Keep();
                else
                    tree.Undo();
            }
        }
    }

    /// <summary>False, with the piece still waiting, if no way costs less than the budget. Other pieces that the way passes are joined too.</summary>
    /// <param name="top">Where the piece waits.</param>
    /// <param name="budget">The most that it may cost.</param>
    /// <param name="extraLoad">The way is chosen as if it carried this too.</param>
    public bool Graft(int top, long budget, long extraLoad = 0)
    {
        while (tree.OnlyLinkFrom(top) is >= 0 and int only)
            tree.Cut(top = links[only].To);
        long load = tree.LoadOf(top) + extraLoad;
        Start(top, load);

        (long Cost, int Link) best = (budget, -1);
        while (queue.TryTake(out int node, out long least) && least < best.Cost)
        {
            if (least > labels[node].Cost + load * network.FromRoot[node])
                continue;
            steps += 4;
            foreach (int link in network.Into(node))
            {
                int from = links[link].From;
                if (network.FromRoot[from] == FlowNetwork.Unreached)
                    continue;
                long cost = labels[node].Cost + Prices[link] + load * links[link].PerUnit;
                if (tree.ParentOf(from) < 0 && from != network.Root && from != top)
                    Reach(from, cost, link, load);
                else if (
                    cost + load * network.FromRoot[from] < best.Cost
                    && DepthOf(from) is not NotRooted and long depth
                    && cost + load * depth < best.Cost
                )
                    best = (cost + load * depth, link);
            }
        }
        if (best.Link < 0)
            return false;

        nodes.Clear();
        for (int link = best.Link; link >= 0; link = labels[links[link].To].Onward)
            nodes.Add(link);
        tree.MakeTop(links[nodes[^1]].To);
        for (int i = nodes.Count - 1; i >= 0; i--)
            tree.Hang(nodes[i]);
        return true;
    }

    /// <summary>The way may end at any node near the top, at what turning the links between would cost.</summary>
    private void Start(int top, long load)
    {
        mark++;
        queue.Clear();
        nodes.Clear();
        nodes.Add(top);
        Reach(top, 0, -1, load);
        for (int next = 0; next < nodes.Count && nodes.Count < MostNewTops; next++)
        {
            foreach (int link in network.OutOf(nodes[next]))
            {
                if (!tree.Has(link) || links[link].Back < 0)
                    continue;
                var (down, up, behind) = (links[link], links[links[link].Back], tree.LoadOf(links[link].To));
                Reach(
                    down.To,
                    labels[down.From].Cost
                        + up.Fixed
                        - down.Fixed
                        + (load - behind) * up.PerUnit
                        - behind * down.PerUnit,
                    -1,
                    load
                );
                nodes.Add(down.To);
            }
        }
    }

    private void Reach(int node, long cost, int onward, long load)
    {
        if (labels[node].Mark == mark && labels[node].Cost <= cost)
            return;
        labels[node] = (mark, cost, onward);
        queue.Add(node, cost + load * network.FromRoot[node]);
    }

    private long DepthOf(int node)
    {
        nodes.Clear();
        for (; depths[node].Mark != mark && tree.ParentOf(node) >= 0; node = links[tree.ParentOf(node)].From)
            nodes.Add(node);
        long depth =
            depths[node].Mark == mark ? depths[node].PerUnit
            : node == network.Root ? 0
            : NotRooted;
        for (int i = nodes.Count - 1; i >= 0; i--)
            depths[nodes[i]] = (
                mark,
                depth = depth == NotRooted ? NotRooted : depth + links[tree.ParentOf(nodes[i])].PerUnit
            );
        steps += nodes.Count / 4;
        return depth;
    }
}
