namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// A tree of a flow network that can be cut and grafted, with its cost kept up to date. A piece that is cut off keeps
/// its links, and waits at its top node. Changes since the last <see cref="Commit"/> can be undone.
/// </summary>
internal sealed class FlowTree
{
    private readonly Link[] links;
    private readonly int[] parents;
    private readonly long[] loads;
    private readonly List<NodeState> undoLog = [];
    private long committedCost;

    /// <summary>Keeps as much of a spanning tree as the demands need.</summary>
    /// <param name="network">The network.</param>
    /// <param name="parentLinks">The link into each node, or <see cref="Link.None"/>.</param>
    public FlowTree(FlowNetwork network, IReadOnlyList<int> parentLinks)
    {
        Network = network;
        links = network.Links;
        parents = network.NoParents();
        loads = [.. network.Demands];
        LoadFromLeaves(parentLinks);
        Commit();
    }

    public FlowNetwork Network { get; }

    public long Cost { get; private set; }

    /// <summary>The link into each node, or <see cref="Link.None"/>.</summary>
    public IReadOnlyList<int> Parents => parents;

    /// <summary>In the order of the nodes that they enter.</summary>
    public IEnumerable<int> UsedLinks => parents.Where(link => link != Link.None);

    /// <summary>Counts the changes made so far, undone or not.</summary>
    public long Steps { get; private set; }

    /// <summary>Serves each demand by its cheapest path under some prices. A negative price closes a link.</summary>
    public static FlowTree FromCheapestPaths(FlowNetwork network, Func<int, long> priceOf) =>
        new(network, network.CheapestPaths(priceOf).Parents);

    public int ParentOf(int node) => parents[node];

    public bool HasParent(int node) => parents[node] != Link.None;

    /// <summary>The demand at a node and behind it.</summary>
    public long LoadOf(int node) => loads[node];

    public bool Has(int link) => parents[links[link].To] == link;

    public bool IsWaiting(int node) => loads[node] > 0 && !HasParent(node) && node != Network.Root;

    /// <summary>
    /// The link to a node's only child. It is <see cref="Link.None"/> at a key node, which has demand of its own or
    /// several children.
    /// </summary>
    public int OnlyLinkFrom(int node)
    {
        foreach (int link in Network.OutOf(node))
        {
            if (Has(link))
                return loads[links[link].To] == loads[node] ? link : Link.None;
        }
        return Link.None;
    }

    /// <summary>Cuts a node off from its parent. The links that led only to it go too.</summary>
    public void Cut(int top)
    {
        long load = loads[top];
        int node = top;
        while (HasParent(node))
        {
            ref readonly var link = ref links[parents[node]];
            Cost -= load * link.UnitCost;
            if (node == top || loads[node] == 0)
            {
                Cost -= link.FixedCost;
                Set(node, Link.None, loads[node]);
            }
            node = link.From;
            Set(node, parents[node], loads[node] - load);
        }
    }

    /// <summary>Opens a link into the top of a waiting piece, and sends the piece's load up from there.</summary>
    public void Attach(int link)
    {
        int top = links[link].To;
        long load = loads[top];
        Set(top, link, load);
        Cost += links[link].FixedCost;
        while (link != Link.None)
        {
            int node = links[link].From;
            Cost += load * links[link].UnitCost;
            Set(node, parents[node], loads[node] + load);
            link = parents[node];
        }
    }

    /// <summary>
    /// Makes a node the top of its waiting piece, by reversing the links up to the present top. The present top
    /// must be a key node.
    /// </summary>
    public void MakeTop(int node)
    {
        var pathFromTop = new Stack<int>();
        while (HasParent(node))
        {
            pathFromTop.Push(parents[node]);
            node = links[parents[node]].From;
        }
        foreach (int link in pathFromTop)
        {
            Cut(links[link].To);
            Attach(links[link].Reverse);
        }
    }

    public void Commit()
    {
        undoLog.Clear();
        committedCost = Cost;
    }

    public void Undo()
    {
        for (int i = undoLog.Count - 1; i >= 0; i--)
        {
            var before = undoLog[i];
            parents[before.Node] = before.Parent;
            loads[before.Node] = before.Load;
        }
        undoLog.Clear();
        Cost = committedCost;
    }

    /// <summary>Passes each node's load up once all its children have, and keeps the links that carry any.</summary>
    private void LoadFromLeaves(IReadOnlyList<int> parentLinks)
    {
        const int Done = -1;
        int[] childrenLeft = new int[parents.Length];
        foreach (int link in parentLinks)
        {
            if (link != Link.None)
                childrenLeft[links[link].From]++;
        }
        for (int start = 0; start < childrenLeft.Length; start++)
        {
            int node = start;
            while (childrenLeft[node] == 0 && parentLinks[node] != Link.None)
            {
                int link = parentLinks[node];
                if (loads[node] > 0)
                {
                    parents[node] = link;
                    Cost += links[link].CostOf(loads[node]);
                }
                int parent = links[link].From;
                loads[parent] += loads[node];
                childrenLeft[node] = Done;
                childrenLeft[parent]--;
                node = parent;
            }
        }
    }

    private void Set(int node, int parent, long load)
    {
        undoLog.Add(new NodeState(node, parents[node], loads[node]));
        parents[node] = parent;
        loads[node] = load;
        Steps++;
    }

    private readonly record struct NodeState(int Node, int Parent, long Load);
}
