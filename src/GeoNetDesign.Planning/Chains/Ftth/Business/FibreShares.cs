using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>
/// Shares each point, cable, cabinet and exchange evenly among the homes whose light passes through it.
/// </summary>
internal sealed class FibreShares
{
    private readonly CableForest cables;
    private readonly double[] homesByCable;
    private readonly double[] perHomeByCable;
    private readonly Dictionary<string, double> perHomeByPoint = [];

    /// <param name="layout">The network.</param>
    /// <param name="homes">Those that pay.</param>
    /// <param name="cableCosts">By cable, what its homes are to share.</param>
    public FibreShares(CostLayout layout, NewHomes homes, double[] cableCosts)
    {
        var network = layout.Network;
        cables = layout.Cables;
        homesByCable = new double[cableCosts.Length];
        perHomeByCable = new double[cableCosts.Length];
        CountHomesInCables(network, homes);
        ShareCables(cableCosts);

        var exchangeShares = layout.ShareExchanges(homes);
        var perHomeByCabinet = network.Cabinets.ToDictionary(
            cabinet => cabinet.Id,
            cabinet =>
                PerHome(cabinet.Cost + exchangeShares[cabinet.Id], homes.At(cabinet)) + PerHomeIn(cabinet.CableIds)
        );
        foreach (var point in network.DistributionPoints)
        {
            double own = PerHome(point.Cost, homes.At(point));
            perHomeByPoint[point.Id] = own + PerHomeIn(point.CableIds) + perHomeByCabinet[point.CabinetId];
        }
    }

    /// <summary>A home's shares of all that lies on its way, from its point to the exchange.</summary>
    public double PerHomeAt(string pointId) => perHomeByPoint[pointId];

    private static double PerHome(double cost, double homes) => homes > 0 ? cost / homes : 0;

    private void CountHomesInCables(FtthNetwork network, NewHomes homes)
    {
        foreach (var point in network.DistributionPoints)
            AddHomes(point.CableIds, homes.At(point));
        foreach (var cabinet in network.Cabinets)
            AddHomes(cabinet.CableIds, homes.At(cabinet));
        for (int cable = homesByCable.Length - 1; cable >= 0; cable--)
        {
            if (cables.Parents[cable] is >= 0 and int parent)
                homesByCable[parent] += homesByCable[cable];
        }
    }

    /// <summary>Where several cables serve one housing, each is taken to carry an equal part of its homes.</summary>
    private void AddHomes(string[] cableIds, double homes)
    {
        foreach (string cableId in cableIds)
            homesByCable[cables.PositionOf(cableId)] += homes / cableIds.Length;
    }

    private void ShareCables(double[] costs)
    {
        for (int cable = 0; cable < costs.Length; cable++)
        {
            int parent = cables.Parents[cable];
            double before = parent >= 0 ? perHomeByCable[parent] : 0;
            perHomeByCable[cable] = before + PerHome(costs[cable], homesByCable[cable]);
        }
    }

    private double PerHomeIn(string[] cableIds) =>
        cableIds.Length > 0 ? cableIds.Average(cableId => perHomeByCable[cables.PositionOf(cableId)]) : 0;
}
