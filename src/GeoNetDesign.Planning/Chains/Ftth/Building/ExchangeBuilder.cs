using GeoNetDesign.Planning.Chains.Ftth.Fibres;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>Equips each exchange, and gives each feeder fibre in use its OLT port.</summary>
internal static class ExchangeBuilder
{
    /// <param name="network">With its splitters and their attenuators.</param>
    /// <param name="paths">Those of all homes.</param>
    /// <param name="options">The sizes of cards and frames.</param>
    /// <param name="pricing">Their prices.</param>
    public static FtthNetwork Equip(
        FtthNetwork network,
        IEnumerable<LightPath> paths,
        FtthOptions options,
        Pricing pricing
    )
    {
        var cables = network.Cables.ById();
        var cabinets = network.Cabinets.ById();
        var firstCableIds = paths
            .DistinctBy(path => path.FirstSplitterId)
            .ToDictionary(path => path.FirstSplitterId, path => path.FeederCableId);
        string ExchangeNodeOf(Splitter splitter) =>
            cables.GetValueOrDefault(firstCableIds[splitter.Id])?.FromNode ?? cabinets[splitter.CabinetId].Node;
        var byNode = network.Splitters.Where(splitter => splitter.IsInCabinet).ToLookup(ExchangeNodeOf);

        List<Exchange> exchanges = [];
        Dictionary<string, Splitter> plugged = [];
        foreach (var splitters in byNode)
        {
            var ported = WithPorts([.. splitters]);
            var exchange = Size(splitters.Key, ported, network, options.Materials) with { Id = exchanges.NextId("EX") };
            exchanges.Add(pricing.Price(exchange));
            foreach (var splitter in ported)
                plugged[splitter.Id] = splitter with { ExchangeId = exchange.Id };
        }
        return network with
        {
            Exchanges = exchanges,
            Splitters = [.. network.Splitters.Select(splitter => plugged.GetValueOrDefault(splitter.Id, splitter))],
        };
    }

    /// <summary>A splitter keeps the port that it had. The others take the lowest that are free.</summary>
    private static List<Splitter> WithPorts(List<Splitter> splitters)
    {
        HashSet<int> taken = [];
        bool[] keepsPort = [.. splitters.Select(splitter => splitter.OltPort is > 0 and int port && taken.Add(port))];
        var free = new Queue<int>(Enumerable.Range(1, splitters.Count).Where(port => !taken.Contains(port)));
        return
        [
            .. splitters.Zip(keepsPort, (splitter, keeps) =>
                keeps ? splitter : splitter with { OltPort = free.Dequeue() }
            ),
        ];
    }

    private static Exchange Size(string node, List<Splitter> splitters, FtthNetwork network, Materials materials)
    {
        var leaving = network.Cables.Where(cable => cable.FromNode == node).ToList();
        int fibres = Math.Max(
            splitters.Count,
            leaving.Where(cable => cable.Tier == CableTier.Feeder).Sum(cable => cable.Fibres)
        );
        int ports = splitters.Max(splitter => splitter.OltPort!.Value);
        return new Exchange
        {
            Node = node,
            Points =
            [
                leaving.Count > 0
                    ? leaving[0].Points[0]
                    : network.Cabinets.First(cabinet => cabinet.Node == node).Points[0],
            ],
            Ports = ports,
            Cards = (int)Math.Ceiling((double)ports / materials.PortsPerCard),
            Frames = (int)Math.Ceiling((double)fibres / materials.FibresPerFrame),
            Attenuators = splitters.Count(splitter => splitter.AttenuationDb > 0),
        };
    }
}
