using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Tests.Planning.Business;

/// <summary>
/// An FTTH network with stated costs, whose trenches are 100 m each. A node is a letter, and a way is its nodes, as in
/// "XAB". A cable is named after its way.
/// </summary>
internal sealed class SketchedNetwork
{
    private const double TrenchMetres = 100;

    public FtthNetwork Network { get; private set; } = new();

    public SketchedNetwork Exchange(string node, double cost = 0)
    {
        Add(
            new FtthSite
            {
                Id = node,
                Node = node,
                Role = SiteRole.Hub,
                IsServed = true,
            }
        );
        return Add(
            new Exchange
            {
                Id = node,
                Node = node,
                Cost = cost,
                Ports = 1,
                Cards = 1,
                Frames = 1,
                Attenuators = 0,
            }
        );
    }

    public SketchedNetwork Trench(string way, double cost) =>
        Add(
            new Trench
            {
                Id = way,
                FromNode = way[..1],
                ToNode = way[1..],
                Metres = TrenchMetres,
                Cost = cost,
                CostPerMetre = cost / TrenchMetres,
                Construction = Construction.Dig,
                IsToSite = false,
            }
        );

    public SketchedNetwork Duct(string way, double cost) =>
        Add(
            new DuctSection
            {
                Id = way,
                TrenchIds = TrenchesOf(way),
                Cost = cost,
                Ways = 1,
                WaysUsed = 1,
            }
        );

    /// <summary>With the feeder cable that serves it, unless its way is a single node.</summary>
    public SketchedNetwork Cabinet(string id, string way, double cost = 0, double cableCost = 0) =>
        Add(
            new Cabinet
            {
                Id = id,
                Node = way[^1..],
                Cost = cost,
                CableIds = Lay(way, cableCost, cabinetId: ""),
                BufferTubes = 1,
                Capacity = 1000,
                Homes = 0,
                Splitters = 0,
            }
        );

    /// <summary>With its own point, and the cable to that from the cabinet.</summary>
    public SketchedNetwork Site(
        string id,
        int homes,
        string cabinetId,
        string way,
        double dropCost = 0,
        double cableCost = 0
    )
    {
        string node = way[^1..];
        GeoPoint[] place = [new GeoPoint(Network.Sites.Count, 0)];
        Add(
            new FtthSite
            {
                Id = id,
                Node = node,
                Points = place,
                Role = SiteRole.Demand,
                IsServed = true,
                Homes = homes,
            }
        );
        Add(
            new Drop
            {
                Id = id,
                SiteId = id,
                PointId = id,
                Cost = dropCost,
            }
        );
        for (int number = 1; number <= homes; number++)
            Add(HomeOf(id, number));
        return Add(
            new DistributionPoint
            {
                Id = id,
                Node = node,
                CabinetId = cabinetId,
                CableIds = Lay(way, cableCost, cabinetId),
                Location = PointLocation.Street,
                BufferTubes = 1,
                Homes = homes,
            }
        );
    }

    public SketchedNetwork Add(Element element)
    {
        var kind = Network.KindOf(element);
        Network = (FtthNetwork)Network.With(kind, [.. Network.Elements<Element>(kind), element]);
        return this;
    }

    private static Home HomeOf(string siteId, int number) =>
        new()
        {
            SiteId = siteId,
            PointId = siteId,
            Number = number,
            CableId = "",
            Tube = null,
            Fibre = number,
            CabinetCableId = "",
            CabinetTube = null,
            SplitterId = "",
            Port = number,
        };

    private string[] Lay(string way, double cost, string cabinetId)
    {
        if (way.Length == 1)
            return [];
        Add(
            new FtthCable
            {
                Id = way,
                FromNode = way[..1],
                ToNode = way[^1..],
                TrenchIds = TrenchesOf(way),
                Metres = TrenchMetres * (way.Length - 1),
                Cost = cost,
                Tier = cabinetId.Length > 0 ? CableTier.Distribution : CableTier.Feeder,
                CabinetId = cabinetId,
                FromCableId = "",
                BufferTubes = 1,
                BufferTubesUsed = 1,
            }
        );
        return [way];
    }

    private string[] TrenchesOf(string way)
    {
        string Between(char from, char to) =>
            Network.Trenches.Single(trench => trench.Id == $"{from}{to}" || trench.Id == $"{to}{from}").Id;
        return [.. way.Zip(way.Skip(1), Between)];
    }
}
