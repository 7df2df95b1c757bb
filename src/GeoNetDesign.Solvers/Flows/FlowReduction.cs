namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// A smaller network with the same optimum. Nodes that lead nowhere go, a demand with one link in moves up that link,
/// and a node that can only be passed through has its links joined into one.
/// </summary>
internal sealed class FlowReduction
{
    // A node with more links than this, both in and out, cannot go and is not looked at.
    private const int FewLinks = 3;

    private readonly FlowNetwork original;
    private readonly long[] demands;

    // The original's links come first, and then one for each joined pair.
    private readonly List<Link> links;
    private readonly List<LinkPair> joinedPairs = [];

    // For each node, these are the links that it still has.
    private readonly List<int>[] linksIn;
    private readonly List<int>[] linksOut;

    // Every solution uses these links.
    private readonly List<int> forcedLinks = [];

    // For each link of the smaller network, this is its number in the list of links.
    private readonly int[] keptLinks;

    /// <summary>Every demand must be reachable.</summary>
    public FlowReduction(FlowNetwork original)
    {
        this.original = original;
        links = [.. original.Links];
        demands = [.. original.Demands];
        linksIn = Array.ConvertAll(demands, _ => new List<int>(FewLinks));
        linksOut = Array.ConvertAll(demands, _ => new List<int>(FewLinks));
        AttachUsefulLinks();
        RemoveNodes();

        var enteredNodes = Enumerable.Range(0, original.NodeCount).Where(node => linksIn[node].Count > 0);
        int[] keptNodes = [original.Root, .. enteredNodes];
        keptLinks = [.. keptNodes.SelectMany(node => linksOut[node])];
        Network = BuildNetwork(keptNodes);
    }

    public FlowNetwork Network { get; }

    /// <summary>What every solution pays beside its cost in the smaller network.</summary>
    public long FixedCost { get; private set; }

    /// <summary>Turns a tree of the smaller network into one of the original.</summary>
    public FlowTree Expand(FlowTree tree)
    {
        int[] parents = original.NoParents();
        var waiting = new Stack<int>(tree.UsedLinks.Select(link => keptLinks[link]).Concat(forcedLinks));
        while (waiting.TryPop(out int link))
        {
            if (link < original.Links.Length)
            {
                parents[original.Links[link].To] = link;
                continue;
            }
            var pair = joinedPairs[link - original.Links.Length];
            waiting.Push(pair.First);
            waiting.Push(pair.Second);
        }
        return new FlowTree(original, parents);
    }

    private void AttachUsefulLinks()
    {
        for (int number = 0; number < links.Count; number++)
        {
            var link = links[number];
            if (original.IsReachable(link.From) && link.To != original.Root && link.To != link.From)
                Attach(number);
        }
    }

    private void Attach(int link)
    {
        linksIn[links[link].To].Add(link);
        linksOut[links[link].From].Add(link);
    }

    /// <summary>Tries each node, and tries again whenever one of its neighbours goes.</summary>
    private void RemoveNodes()
    {
        var waiting = new Queue<int>(Enumerable.Range(0, original.NodeCount));
        while (waiting.TryDequeue(out int node))
        {
            bool hasManyLinks = linksIn[node].Count > FewLinks && linksOut[node].Count > FewLinks;
            bool hasNoLinks = linksIn[node].Count == 0 && linksOut[node].Count == 0;
            if (node == original.Root || hasManyLinks || hasNoLinks)
                continue;
            bool isNeedless = demands[node] > 0 ? TryMoveDemandUp(node) : TryBypass(node);
            if (isNeedless)
                Detach(node, waiting);
        }
    }

    /// <summary>Takes away a node's links, and queues its neighbours.</summary>
    private void Detach(int node, Queue<int> waiting)
    {
        foreach (int link in linksIn[node])
        {
            linksOut[links[link].From].Remove(link);
            waiting.Enqueue(links[link].From);
        }
        foreach (int link in linksOut[node])
        {
            linksIn[links[link].To].Remove(link);
            waiting.Enqueue(links[link].To);
        }
        linksIn[node].Clear();
        linksOut[node].Clear();
    }

    /// <summary>The links by which flow can go on after a link, without turning back.</summary>
    private List<int> LinksAfter(int number)
    {
        var link = links[number];
        return linksOut[link.To].FindAll(next => links[next].To != link.From);
    }

    /// <summary>The only link into a dead end is always used, so its demand can stand at the link's start.</summary>
    private bool TryMoveDemandUp(int node)
    {
        if (linksIn[node].Count != 1)
            return false;
        int only = linksIn[node][0];
        if (LinksAfter(only).Count > 0)
            return false;

        forcedLinks.Add(only);
        FixedCost += links[only].CostOf(demands[node]);
        demands[links[only].From] += demands[node];
        demands[node] = 0;
        return true;
    }

    /// <summary>Where flow cannot fork at a node, each link in is joined to the link that follows it.</summary>
    private bool TryBypass(int node)
    {
        if (linksIn[node].Exists(link => LinksAfter(link).Count > 1))
            return false;
        foreach (int first in linksIn[node])
        {
            foreach (int second in LinksAfter(first))
                Join(new LinkPair(first, second));
        }
        return true;
    }

    private void Join(LinkPair pair)
    {
        var first = links[pair.First];
        var second = links[pair.Second];
        links.Add(
            new Link(first.From, second.To, first.FixedCost + second.FixedCost, first.UnitCost + second.UnitCost)
        );
        joinedPairs.Add(pair);
        Attach(links.Count - 1);
    }

    /// <summary>Numbers the nodes anew, the root first. A link's reverse is the cheapest opposite one.</summary>
    private FlowNetwork BuildNetwork(int[] keptNodes)
    {
        var newNumbers = keptNodes.Index().ToDictionary(node => node.Item, node => node.Index);
        Link[] kept = Array.ConvertAll(keptLinks, link => links[link]);

        Dictionary<Ends, int> cheapestBetween = [];
        foreach (int number in Enumerable.Range(0, kept.Length).OrderBy(number => kept[number].FixedCost))
            cheapestBetween.TryAdd(new Ends(kept[number].From, kept[number].To), number);

        long[] keptDemands = Array.ConvertAll(keptNodes, node => node == original.Root ? 0 : demands[node]);
        return new FlowNetwork(kept.Select(Renumber), keptDemands, root: 0);

        Link Renumber(Link link)
        {
            int reverse = cheapestBetween.GetValueOrDefault(new Ends(link.To, link.From), Link.None);
            return link with { From = newNumbers[link.From], To = newNumbers[link.To], Reverse = reverse };
        }
    }

    /// <summary>Two links end to end.</summary>
    private readonly record struct LinkPair(int First, int Second);

    private readonly record struct Ends(int From, int To);
}
