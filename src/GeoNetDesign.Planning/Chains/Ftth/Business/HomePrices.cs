using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Solvers.Prizes;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>
/// Gives each served site the price per home at which it becomes worth reaching, along the trenches as they are routed.
/// A site bears its drop and its <see cref="FibreShares"/>, and needs all trenches between it and its exchange. Cost
/// that serves nobody, such as that of an idle cabinet, is spread over all homes. So price times homes adds up to the
/// design's total.
/// </summary>
internal sealed class HomePrices
{
    // With these, rounding moves the sum over twenty thousand homes by less than 1.
    private const int Decimals = 4;

    private readonly CostLayout layout;
    private readonly NewHomes homes;

    // The items that are ranked are the nodes of the trenches, and after them the sites.
    private readonly int nodeCount;
    private readonly Dictionary<string, int> siteItems;
    private readonly int[] parents;
    private readonly double[] costs;
    private readonly double[] weights;
    private readonly double[] cableCosts;

    private HomePrices(CostLayout layout, NewHomes homes)
    {
        this.layout = layout;
        this.homes = homes;
        var trenches = layout.Trenches;
        nodeCount = trenches.Parents.Count;
        siteItems = homes.Sites.Index().ToDictionary(site => site.Item.Id, site => nodeCount + site.Index);
        parents = [.. trenches.Parents, .. homes.Sites.Select(site => trenches.FindNode(site.Node))];
        weights = [.. new double[nodeCount], .. homes.Sites.Select(site => (double)site.Demand.Amount)];
        costs = new double[parents.Length];
        cableCosts = [.. layout.Cables.Costs];
    }

    /// <summary>All sites of the network. Those that are not served stay as they are.</summary>
    /// <param name="layout">The network, less what earlier phases have paid for.</param>
    /// <param name="homes">Those that pay. Any other served site gets a price of 0.</param>
    /// <param name="thinnestCablePerMetre">What a metre of cable costs however few homes it serves.</param>
    public static List<FtthSite> Assign(CostLayout layout, NewHomes homes, double thinnestCablePerMetre)
    {
        var pricing = new HomePrices(layout, homes);
        pricing.ChargeDrops();
        pricing.ChargeTrenches(thinnestCablePerMetre);
        pricing.ChargeFibreShares();
        return pricing.Rank();
    }

    private void ChargeDrops()
    {
        foreach (var drop in layout.Network.Drops)
        {
            if (!siteItems.TryGetValue(drop.SiteId, out int site))
                continue;
            costs[site] += drop.Cost;
            if (drop.IsLaid)
                parents[site] = layout.Trenches.FindNode(drop.ToNode);
        }
    }

    private void ChargeTrenches(double thinnestCablePerMetre)
    {
        int[] farNodes = FindFarNodes();
        for (int trench = 0; trench < farNodes.Length; trench++)
        {
            int node = farNodes[trench];
            if (node == TrenchForest.None)
                ChargeToFirstRoute(trench);
            else
                costs[node] = layout.Works[trench].Total + TakeFixedCable(trench, thinnestCablePerMetre);
        }
    }

    /// <summary>By trench, the node at its far end; -1 if it closes a ring, or no home lies beyond it.</summary>
    private int[] FindFarNodes()
    {
        bool[] leadsToHomes = Array.ConvertAll(weights, weight => weight > 0);
        int[] farNodes = [.. Enumerable.Repeat(TrenchForest.None, layout.TrenchCount)];
        for (int item = parents.Length - 1; item >= 0; item--)
        {
            if (!leadsToHomes[item] || parents[item] == TrenchForest.None)
                continue;
            leadsToHomes[parents[item]] = true;
            if (item < nodeCount)
                farNodes[layout.Trenches.UpTrenches[item]] = item;
        }
        return farNodes;
    }

    /// <summary>
    /// A trench outside the tree, such as a spur to a cabinet, is there for the homes of what lies in it.
    /// </summary>
    private void ChargeToFirstRoute(int trench)
    {
        double cost = layout.Works[trench].Total;
        var route = layout.Trenches.FirstRoutes[trench];
        if (route is FtthCable cable)
            cableCosts[layout.Cables.PositionOf(cable.Id)] += cost;
        else if (route is Drop drop && siteItems.TryGetValue(drop.SiteId, out int site))
            costs[site] += cost;
    }

    /// <summary>Takes from a trench's first cable the part that a single home beyond it would need too.</summary>
    private double TakeFixedCable(int trench, double thinnestCablePerMetre)
    {
        if (layout.Trenches.FirstRoutes[trench] is not FtthCable { Metres: > 0 } cable)
            return 0;
        int position = layout.Cables.PositionOf(cable.Id);
        double perMetre = Math.Min(thinnestCablePerMetre, cable.Cost / cable.Metres);
        double taken = Math.Min(perMetre * layout.Network.Trenches[trench].Metres, cableCosts[position]);
        cableCosts[position] -= taken;
        return taken;
    }

    private void ChargeFibreShares()
    {
        var shares = new FibreShares(layout, homes, cableCosts);
        foreach (var connection in homes.Connections)
            costs[siteItems[connection.SiteId]] += connection.Homes * shares.PerHomeAt(connection.PointId);
    }

    private List<FtthSite> Rank()
    {
        double[] prices = new TreeRanking(parents, costs, weights).Prices;
        double servingNobody = Math.Max(0, layout.Network.TotalCost - costs.Sum());

        FtthSite Price(FtthSite site)
        {
            if (site is not { IsServed: true, Homes: > 0 })
                return site;
            double price = siteItems.TryGetValue(site.Id, out int item)
                ? prices[item] + servingNobody / homes.Count
                : 0;
            return site with { PricePerHome = Math.Round(price, Decimals) };
        }
        return [.. layout.Network.Sites.Select(Price)];
    }
}
