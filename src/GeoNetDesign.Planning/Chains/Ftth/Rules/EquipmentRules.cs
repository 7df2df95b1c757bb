using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>The rules of the sizes of cabinets, boxes and exchanges.</summary>
internal sealed class EquipmentRules(FtthNetwork network, FtthOptions options, Verifier verifier)
{
    private readonly Materials materials = options.Materials;

    public void Check()
    {
        var homesByCabinetId = network.DistributionPoints.ToLookup(
            point => point.CabinetId,
            point => (long)point.Homes
        );
        foreach (var cabinet in network.Cabinets.Where(cabinet => cabinet.Size is not null))
        {
            bool hasRoom = homesByCabinetId[cabinet.Id].Sum() <= materials.Cabinets.RoomIn(cabinet.Size!.Value);
            verifier.Require(hasRoom, "a cabinet is filled to no more than its share", cabinet);
            CheckSize(cabinet, cabinet.Size.Value);
        }
        foreach (var point in network.DistributionPoints)
        {
            long room = point.Boxes.Sum(ports => (long)materials.Points.RoomIn(ports));
            verifier.Require(point.Homes <= room, "a point is filled to no more than its share", point);
        }
        var sites = network.Sites.ById();
        foreach (var drop in network.Drops)
            verifier.Require(
                drop.Terminals == sites.GetValueOrDefault(drop.SiteId)?.Homes,
                "a drop has a terminal for each home",
                drop
            );
        CheckExchanges();
    }

    private void CheckSize(Cabinet cabinet, int size)
    {
        verifier.Require(materials.Cabinets.CostOf(size) is not null, "a cabinet's size is in the catalogue", cabinet);
        bool isWithinSize = cabinet.Capacity <= materials.Cabinets.RoomIn(size);
        verifier.Require(isWithinSize, "a cabinet's capacity is within its size", cabinet);
    }

    /// <summary>The ports that are fitted may sit anywhere on the exchange's cards.</summary>
    private void CheckOltPorts(IEnumerable<Splitter> splitters, Exchange? exchange)
    {
        long slots = (long)(exchange?.Cards ?? 0) * materials.PortsPerCard;
        HashSet<int?> taken = [];
        foreach (var splitter in splitters)
        {
            bool isOnACard = splitter.OltPort >= 1 && splitter.OltPort <= slots;
            bool isItsOwn = isOnACard && taken.Add(splitter.OltPort) && taken.Count <= exchange!.Ports;
            verifier.Require(isItsOwn, "a feeder fibre has an OLT port of its own", splitter);
        }
    }

    private void CheckExchanges()
    {
        var exchanges = network.Exchanges.ById();
        var byExchangeId = network
            .Splitters.Where(splitter => splitter.IsInCabinet)
            .ToLookup(splitter => splitter.ExchangeId);
        foreach (var splitters in byExchangeId)
            CheckOltPorts(splitters, exchanges.GetValueOrDefault(splitters.Key));

        var hubNodes = network.ExchangeNodes();
        foreach (var exchange in network.Exchanges)
        {
            verifier.Require(hubNodes.Contains(exchange.Node), "an exchange's equipment stands at a hub", exchange);

            var feeders = network.Cables.Where(cable =>
                cable.Tier == CableTier.Feeder && cable.FromNode == exchange.Node
            );
            long fibres = feeders.Sum(cable => (long)cable.BufferTubes * options.FibresPerTube);
            bool isEquipped =
                exchange.Ports <= (long)exchange.Cards * materials.PortsPerCard
                && fibres <= (long)exchange.Frames * materials.FibresPerFrame
                && byExchangeId[exchange.Id].Count(splitter => splitter.AttenuationDb > 0) <= exchange.Attenuators;
            verifier.Require(isEquipped, "an exchange has its cards, frames and attenuators", exchange);
        }
    }
}
