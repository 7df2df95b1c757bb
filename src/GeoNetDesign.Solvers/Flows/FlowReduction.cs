namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// A smaller network with the same optimum. Nodes that lead nowhere go, a demand with one way in moves up that way, and a node that
/// can only be passed through joins its links into one.
/// </summary>
internal sealed class FlowReduction
{
    private readonly FlowNetwork whole;
    private readonly List<Link> links;

    // The two links that each added one stands for.
    private readonly List<(int First, int Second)> joined = [];
    private readonly List<int>[] into,
        outOf;
    private readonly long[] demands;
    private readonly List<int> forced = [];
    private readonly int[] kept;

    /// <summary>Every demand must be reachable.</summary>
    public FlowReduction(FlowNetwork whole)
    {
        (this.whole, links, demands) = (whole, [.. whole.Links], [.. whole.Demands]);
        (into, outOf) = (
            Array.ConvertAll(demands, _ => new List<int>(3)),
            Array.ConvertAll(demands, _ => new List<int>(3))
        );
        foreach (
            var (l, link) in links
                .Index()
                .Where(each =>
                    whole.FromRoot[each.Item.From] != FlowNetwork.Unreached
                    && each.Item.To != whole.Root
                    && each.Item.To != each.Item.From
                )
        )
        {
            into[link.To].Add(l);
            outOf[link.From].Add(l);
        }
        for (var waiting = new Queue<int>(Enumerable.Range(0, demands.Length)); waiting.TryDequeue(out int node); )
        {
            // A node with many links cannot go, and is not looked at.
            if (node == whole.Root || (into[node].Count > 3 && outOf[node].Count > 3))
                continue;
            int[] around =
            [
                .. into[node].Select(link => links[link].From),
                .. outOf[node].Select(link => links[link].To),
            ];
            if (around.Length > 0 && Reduce(node))
                Array.ForEach(around, waiting.Enqueue);
        }

        int[] nodes = [whole.Root, .. Enumerable.Range(0, demands.Length).Where(node => into[node].Count > 0)];
        var positions = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        kept = [.. nodes.SelectMany(node => outOf[node])];
        var between = kept.Index()
            .OrderBy(each => links[each.Item].Fixed)
            .ToLookup(each => (links[each.Item].From, links[each.Item].To), each => each.Index);
        Network = new FlowNetwork(
            kept.Select(l => links[l])
                .Select(link =>
                    link with
                    {
                        From = positions[link.From],
                        To = positions[link.To],
                        Back = between[(link.To, link.From)].FirstOrDefault(-1),
                    }
                ),
            Array.ConvertAll(nodes, node => node == whole.Root ? 0 : demands[node]),
            0
        );
    }

    public FlowNetwork Network { get; }

    /// <summary>What every solution pays beside its cost in the smaller network.</summary>
    public long FixedCost { get; private set; }

    /// <summary>A tree of the smaller network, in the whole one.</summary>
    public FlowTree Expand(FlowTree tree)
    {
        int[] parents = [.. Enumerable.Repeat(-1, whole.NodeCount)];
        for (
            var waiting = new Stack<int>(
                tree.Parents.Where(link => link >= 0).Select(link => kept[link]).Concat(forced)
            );
            waiting.TryPop(out int link);

        )
        {
            if (link < whole.Links.Length)
            {
                parents[whole.Links[link].To] = link;
                continue;
            }
            waiting.Push(joined[link - whole.Links.Length].First);
            waiting.Push(joined[link - whole.Links.Length].Second);
        }
        return new FlowTree(whole, parents);
    }

    private bool Reduce(int node)
    {
        List<int> OnwardFrom(int link) => outOf[node].FindAll(next => links[next].To != links[link].From);
        if (demands[node] > 0)
        {
            if (into[node] is not [int only] || OnwardFrom(only).Count > 0)
                return false;
            forced.Add(only);
            FixedCost += links[only].Fixed + demands[node] * links[only].PerUnit;
            (demands[links[only].From], demands[node]) = (demands[links[only].From] + demands[node], 0);
        }
        else
        {
            if (into[node].Exists(link => OnwardFrom(link).Count > 1))
                return false;
            foreach (
                var (first, second) in into[node]
                    .SelectMany(link => OnwardFrom(link).Select(next => (link, next)))
                    .ToList()
            )
            {
                into[links[second].To].Add(links.Count);
                outOf[links[first].From].Add(links.Count);
                links.Add(
                    new Link(
                        links[first].From,
                        links[second].To,
                        links[first].Fixed + links[second].Fixed,
                        links[first].PerUnit + links[second].PerUnit
                    )
                );
                joined.Add((first, second));
            }
        }
        into[node].ForEach(link => outOf[links[link].From].Remove(link));
        outOf[node].ForEach(link => into[links[link].To].Remove(link));
        into[node].Clear();
        outOf[node].Clear();
        return true;
    }
}
