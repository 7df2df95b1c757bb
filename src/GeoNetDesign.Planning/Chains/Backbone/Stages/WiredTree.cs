using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>The trenches of a design as a tree that hangs from the hubs, with what each part of it costs.</summary>
internal sealed class WiredTree
{
    private const int MostSitesOnABranch = 8;

    // Each node comes before its parent.
    private readonly List<TreeEdge> edges = [];
    private readonly ILookup<int, int> sitesAtNode;

    public WiredTree(BackboneInput input, StagedBackbone staged, IEnumerable<int> wiredSites)
    {
        var siteNodes = input.Roads.SiteNodes;
        sitesAtNode = wiredSites.ToLookup(site => siteNodes[site]);

        var search = new NearbySearch(staged.Problem.Graph, staged.Equipped.Layout.IsEdgeUsed);
        var nearestFirst = search.Around([.. input.WiredHubs.Select(hub => siteNodes[hub])], long.MaxValue, null);
        foreach (int node in nearestFirst.Reverse())
        {
            int edge = search.CameBy(node);
            if (edge >= 0)
                edges.Add(PriceEdge(staged, node, edge));
        }
    }

    /// <summary>The small outer branches that cost more than radio links for their sites would.</summary>
    /// <param name="wired">The sites that are still wired.</param>
    /// <param name="linkCost">In the solvers' money.</param>
    public IEnumerable<Branch> FindDearBranches(HashSet<int> wired, long linkCost)
    {
        Dictionary<int, Subtree> belowNode = [];
        OrderedDictionary<SiteSet, Branch> branches = [];
        foreach (var edge in edges)
        {
            var below = belowNode.GetValueOrDefault(edge.Node, Subtree.Empty);
            int[] sites = ListSites(below, edge.Node, wired);
            if (sites.Length == 0)
                continue;

            // The same sites are met again nearer to the hub, where cutting them off saves more.
            long cost = below.Cost + edge.Cost;
            long saving = cost - sites.Length * linkCost;
            if (sites.Length <= MostSitesOnABranch && saving > 0)
                branches[new SiteSet(sites[0], sites.Length)] = new Branch(saving, sites);

            var siblings = belowNode.GetValueOrDefault(edge.Parent, Subtree.Empty);
            belowNode[edge.Parent] = new Subtree(siblings.Cost + cost, [.. siblings.Sites, .. sites]);
        }
        return branches.Values;
    }

    /// <summary>The trench and its cheapest cable, and the shelter at its outer end if there is one.</summary>
    private static TreeEdge PriceEdge(StagedBackbone staged, int node, int edge)
    {
        var problem = staged.Problem;
        var trench = problem.Graph.Edges[edge];
        long cableCost = (long)(trench.Length * problem.CheapestCable * problem.InPlaceOn(edge).ToLay(1));
        long shelterCost = staged.Equipped.Layout.Shelters.Contains(node) ? problem.ShelterCosts[node] : 0;
        return new TreeEdge(node, trench.Other(node), trench.Cost + cableCost + shelterCost);
    }

    /// <summary>One site more than a branch may have is enough to show that it is too large.</summary>
    private int[] ListSites(Subtree below, int node, HashSet<int> wired)
    {
        var atNode = sitesAtNode[node].Where(wired.Contains);
        return [.. below.Sites.Concat(atNode).Take(MostSitesOnABranch + 1)];
    }

    private readonly record struct TreeEdge(int Node, int Parent, long Cost);

    private readonly record struct Subtree(long Cost, int[] Sites)
    {
        public static Subtree Empty => new(0, []);
    }

    /// <summary>In a tree, the first site and the number of sites tell one branch's sites from another's.</summary>
    private readonly record struct SiteSet(int First, int Count);
}
