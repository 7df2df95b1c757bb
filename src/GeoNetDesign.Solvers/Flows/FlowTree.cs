namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// A tree of a flow network that can be cut and grafted, with its cost kept up to date. A piece that is cut off keeps its links and
/// waits at its top. Changes since the last <see cref="Keep"/> can be undone.
/// </summary>
internal sealed class FlowTree
{
    private readonly Link[] links;
    private readonly int[] parents;
    private readonly long[] loads;
    private readonly List<(int Node, int Parent, long Load)> changes = [];
    private long keptCost;

    /// <summary>Every demand waits by itself.</summary>
    public FlowTree(FlowNetwork network) =>
        (Network, links, parents, loads) = (
            network,
            network.Links,
            [.. Enumerable.Repeat(-1, network.NodeCount)],
            [.. network.Demands]
        );

    /// <summary>As much of a spanning tree as the demands need.</summary>
    /// <param name="network">The network.</param>
    /// <param name="parentLinks">The link into each node, or -1.</param>
    public FlowTree(FlowNetwork network, IReadOnlyList<int> parentLinks)
        : this(network)
    {
        int[] waiting = new int[network.NodeCount];
        foreach (int link in parentLinks.Where(link => link >= 0))
            waiting[links[link].From]++;
        for (int leaf = 0; leaf < waiting.Length; leaf++)
        {
            for (
                int node = leaf;
                waiting[node] == 0 && parentLinks[node] is >= 0 and int link;
                waiting[node = links[link].From]--
            )
            {
                waiting[node] = -1;
                loads[links[link].From] += loads[node];
                if (loads[node] > 0)
                    (parents[node], Cost) = (link, Cost + links[link].Fixed + loads[node] * links[link].PerUnit);
            }
        }
        Keep();
    }

    public FlowNetwork Network { get; }

    public long Cost { get; private set; }

    /// <summary>The link into each node, or -1.</summary>
    public IReadOnlyList<int> Parents => parents;

    /// <summary>The changes made so far, undone or not.</summary>
    public long Steps { get; private set; }

    public int ParentOf(int node) => parents[node];

    /// <summary>The demand at a node and behind it.</summary>
    public long LoadOf(int node) => loads[node];

    public bool Has(int link) => parents[links[link].To] == link;

    public bool IsWaiting(int node) => loads[node] > 0 && parents[node] < 0 && node != Network.Root;

    /// <summary>The link to a node's only child; -1 if it has demand of its own or several children, which makes it a key node.</summary>
    public int OnlyLinkFrom(int node)
    {
        foreach (int link in Network.OutOf(node))
        {
            if (Has(link))
                return loads[links[link].To] == loads[node] ? link : -1;
        }
        return -1;
    }

    /// <summary>Cuts a node off from its parent. What led only to it goes.</summary>
    public void Cut(int top)
    {
        long load = loads[top];
        for (int node = top; parents[node] is >= 0 and int link; node = links[link].From)
        {
            Cost -= load * links[link].PerUnit;
            if (node == top || loads[node] == 0)
            {
                Cost -= links[link].Fixed;
                Set(node, -1, loads[node]);
            }
            Set(links[link].From, parents[links[link].From], loads[links[link].From] - load);
        }
    }

    /// <summary>Hangs a waiting piece on the far end of a link, and gives that end.</summary>
    public int Hang(int link)
    {
        long load = loads[links[link].To];
        Set(links[link].To, link, load);
        Cost += links[link].Fixed;
        for (int up = link; up >= 0; up = parents[links[up].From])
        {
            Cost += load * links[up].PerUnit;
            Set(links[up].From, parents[links[up].From], loads[links[up].From] + load);
        }
        return links[link].From;
    }

    /// <summary>Makes a node the top of its waiting piece, whose present top must be a key node. The links between turn round.</summary>
    public void MakeTop(int node)
    {
        var way = new Stack<int>();
        for (; parents[node] >= 0; node = links[parents[node]].From)
            way.Push(parents[node]);
        foreach (int link in way)
        {
            Cut(links[link].To);
            Hang(links[link].Back);
        }
    }

    public void Keep()
    {
        changes.Clear();
        keptCost = Cost;
    }

    public void Undo()
    {
        for (int i = changes.Count - 1; i >= 0; i--)
            (parents[changes[i].Node], loads[changes[i].Node]) = (changes[i].Parent, changes[i].Load);
        changes.Clear();
        Cost = keptCost;
    }

    private void Set(int node, int parent, long load)
    {
        changes.Add((node, parents[node], loads[node]));
        (parents[node], loads[node]) = (parent, load);
        Steps++;
    }
}
