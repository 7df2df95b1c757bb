using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>Where in a network its money is spent: along which trenches and cables, and at which exchange.</summary>
internal sealed class CostLayout
{
    private readonly Outlay[] works;

    public CostLayout(FtthNetwork network)
    {
        Network = network;
        TrenchCount = network.Trenches.Count;
        Cables = new CableForest(network);
        Trenches = new TrenchForest(network, Cables);

        var trenchOutlays = network.Trenches.Select(trench => OutlayOf(trench.Cost, trench.IsToSite));
        works = [.. trenchOutlays, .. Cables.Costs.Select(Outlay.Passing)];
        foreach (var duct in network.Ducts)
            AddDuct(duct);
        foreach (var structure in network.Chambers.Concat<NodeElement>(network.Poles))
            AddStructure(structure);
    }

    public FtthNetwork Network { get; }

    public CableForest Cables { get; }

    public TrenchForest Trenches { get; }

    /// <summary>
    /// The cost of each trench, and after those of each cable. A trench has its ducts, and the chamber or pole that it
    /// leads to. A cable has the closure at its end.
    /// </summary>
    public IReadOnlyList<Outlay> Works => works;

    public int TrenchCount { get; }

    public bool IsTrench(int work) => work < TrenchCount;

    public int WorkOfCable(int cable) => TrenchCount + cable;

    /// <summary>By a cabinet's id, its share of the equipment in its exchange, which grows with the homes.</summary>
    public Dictionary<string, double> ShareExchanges(NewHomes homes)
    {
        Dictionary<string, double> shares = [];
        foreach (var cabinets in Network.Cabinets.GroupBy(Cables.SourceOf))
        {
            double cost = Network
                .Exchanges.Where(exchange => exchange.Node == cabinets.Key)
                .Sum(exchange => exchange.Cost);
            double perHome = cost / Math.Max(1, cabinets.Sum(homes.At));
            foreach (var cabinet in cabinets)
                shares[cabinet.Id] = perHome * homes.At(cabinet);
        }
        return shares;
    }

    /// <summary>The parts are those of <see cref="FtthNetwork.CostToConnect"/>.</summary>
    private static Outlay OutlayOf(double cost, bool isLeadIn) =>
        isLeadIn ? Outlay.Connecting(cost) : Outlay.Passing(cost);

    private void AddDuct(DuctSection duct)
    {
        int[] positions = Array.ConvertAll(duct.TrenchIds, Trenches.PositionOf);
        var trenches = Array.ConvertAll(positions, position => Network.Trenches[position]);
        var outlay = OutlayOf(duct.Cost, isLeadIn: Array.TrueForAll(trenches, trench => trench.IsToSite));
        double metres = trenches.Sum(trench => trench.Metres);
        for (int i = 0; i < positions.Length; i++)
        {
            double share = metres > 0 ? trenches[i].Metres / metres : 1.0 / positions.Length;
            works[positions[i]] += outlay * share;
        }
    }

    private void AddStructure(NodeElement structure)
    {
        int trench = Trenches.WayBack(structure.Node).FirstOrDefault(TrenchForest.None);
        if (trench != TrenchForest.None)
            works[trench] += Outlay.Passing(structure.Cost);
    }
}
