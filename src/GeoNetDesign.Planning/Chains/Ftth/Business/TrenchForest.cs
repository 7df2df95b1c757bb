using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>
/// The nodes of the trenches as a tree for each exchange. Each node hangs on the trench through which light first
/// reaches it, so a trench that closes a ring is in no tree. Nodes are numbered after their parents, and trenches are
/// known by their positions in the network.
/// </summary>
internal sealed class TrenchForest
{
    public const int None = -1;

    private readonly IReadOnlyList<Trench> trenches;
    private readonly Dictionary<string, int> trenchPositions;
    private readonly Dictionary<string, int> nodeNumbers;
    private readonly List<int> parents = [];
    private readonly List<int> upTrenches = [];
    private readonly Route?[] firstRoutes;

    public TrenchForest(FtthNetwork network, CableForest cables)
    {
        trenches = network.Trenches;
        trenchPositions = trenches.Index().ToDictionary(trench => trench.Item.Id, trench => trench.Index);
        nodeNumbers = new Dictionary<string, int>(trenches.Count);
        firstRoutes = new Route?[trenches.Count];

        foreach (var exchange in network.Sites.Where(site => site.IsHub))
            Add(exchange.Node, parent: None, upTrench: None);
        foreach (var route in cables.Cables.Concat<Route>(network.Drops.Where(drop => drop.IsLaid)))
            Follow(route);
    }

    /// <summary>By node, the next towards its exchange; -1 there.</summary>
    public IReadOnlyList<int> Parents => parents;

    /// <summary>By node, the trench to its parent; -1 at an exchange.</summary>
    public IReadOnlyList<int> UpTrenches => upTrenches;

    /// <summary>By trench, the first cable in it, or else the first drop. Null if it is empty.</summary>
    public IReadOnlyList<Route?> FirstRoutes => firstRoutes;

    public int PositionOf(string trenchId) => trenchPositions[trenchId];

    /// <summary>A node's number; -1 if no cable or drop comes there.</summary>
    public int FindNode(string node) => nodeNumbers.GetValueOrDefault(node, None);

    /// <summary>The trenches from a node back to its exchange.</summary>
    public IEnumerable<int> WayBack(string from)
    {
        for (int node = FindNode(from); node != None && parents[node] != None; node = parents[node])
            yield return upTrenches[node];
    }

    private void Follow(Route route)
    {
        string node = route.FromNode;
        Add(node, parent: None, upTrench: None);
        foreach (string trenchId in route.TrenchIds)
        {
            int position = PositionOf(trenchId);
            var trench = trenches[position];
            string next = trench.FromNode == node ? trench.ToNode : trench.FromNode;
            if (firstRoutes[position] is null)
            {
                firstRoutes[position] = route;
                Add(next, FindNode(node), position);
            }
            node = next;
        }
    }

    /// <summary>A node that has been reached before stays as it is.</summary>
    private void Add(string node, int parent, int upTrench)
    {
        if (!nodeNumbers.TryAdd(node, parents.Count))
            return;
        parents.Add(parent);
        upTrenches.Add(upTrench);
    }
}
