using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>
/// A passive optical network. Light runs from an exchange through feeder cables to a splitter in a cabinet, through
/// distribution cables to a distribution point, and through a drop to a home.
/// </summary>
/// <remarks>
/// The buffer tubes of a cable, the fibres of a tube and the ports of a splitter are numbered from 1.
/// </remarks>
internal sealed record FtthNetwork()
    : Network([
        Cabinet.Kind,
        FtthSite.Kind,
        Exchange.Kind,
        DistributionPoint.Kind,
        SpliceClosure.Kind,
        Chamber.Kind,
        Pole.Kind,
        MarkedProblem.Kind,
        FtthCable.Kind,
        Drop.Kind,
        DuctSection.Kind,
        Trench.Kind,
        BuildingOutline.Kind,
        Carriageway.Kind,
        CabinetArea.Kind,
        Splice.Kind,
        Splitter.Kind,
        Home.Kind,
    ])
{
    public new IReadOnlyList<FtthSite> Sites
    {
        get => Get<FtthSite>();
        init => Set(value);
    }

    public IReadOnlyList<Cabinet> Cabinets
    {
        get => Get<Cabinet>();
        init => Set(value);
    }

    public IReadOnlyList<DistributionPoint> DistributionPoints
    {
        get => Get<DistributionPoint>();
        init => Set(value);
    }

    public IReadOnlyList<SpliceClosure> Closures
    {
        get => Get<SpliceClosure>();
        init => Set(value);
    }

    public IReadOnlyList<FtthCable> Cables
    {
        get => Get<FtthCable>();
        init => Set(value);
    }

    public IReadOnlyList<Drop> Drops
    {
        get => Get<Drop>();
        init => Set(value);
    }

    public IReadOnlyList<Splice> Splices
    {
        get => Get<Splice>();
        init => Set(value);
    }

    public IReadOnlyList<Splitter> Splitters
    {
        get => Get<Splitter>();
        init => Set(value);
    }

    public IReadOnlyList<Home> Homes
    {
        get => Get<Home>();
        init => Set(value);
    }

    public IReadOnlyList<Exchange> Exchanges
    {
        get => Get<Exchange>();
        init => Set(value);
    }

    public IReadOnlyList<Chamber> Chambers
    {
        get => Get<Chamber>();
        init => Set(value);
    }

    public IReadOnlyList<Pole> Poles
    {
        get => Get<Pole>();
        init => Set(value);
    }

    public IReadOnlyList<DuctSection> Ducts
    {
        get => Get<DuctSection>();
        init => Set(value);
    }

    public IReadOnlyList<CabinetArea> Areas
    {
        get => Get<CabinetArea>();
        init => Set(value);
    }

    public IReadOnlyList<BuildingOutline> Buildings
    {
        get => Get<BuildingOutline>();
        init => Set(value);
    }

    public IReadOnlyList<Carriageway> Carriageways
    {
        get => Get<Carriageway>();
        init => Set(value);
    }

    /// <summary>The lead-ins with their ducts, and the drops with their terminals.</summary>
    public override double? CostToConnect()
    {
        var leadIns = Trenches.Where(trench => trench.IsToSite).ToList();
        var ids = leadIns.Select(trench => trench.Id).ToHashSet();
        var ducts = Ducts.Where(duct => Array.TrueForAll(duct.TrenchIds, ids.Contains));
        return Units.RoundToCents(
            CostOf(Drop.Kind) + leadIns.Sum(trench => trench.Cost) + ducts.Sum(duct => duct.Cost)
        );
    }

    public override IBillSections? BillSections() => new CabinetShares(this);

    /// <summary>Those of its own layers, on a map that is the same whenever the design is read.</summary>
    public Surroundings FindSurroundings()
    {
        var middle = Sites.Where(site => site.IsServed).SelectMany(site => site.Points).FirstOrDefault();
        return new Surroundings(new FlatMap(middle.Rounded()), Carriageways, Buildings);
    }

    /// <summary>The nodes at which a cable can be reached without digging.</summary>
    public HashSet<string> HousedNodes()
    {
        var indoors = DistributionPoints.Where(point => point.Location == PointLocation.Building);
        NodeElement[] housings = [.. Chambers, .. Poles, .. Cabinets, .. indoors];
        return [.. housings.Select(housing => housing.Node), .. ExchangeNodes()];
    }

    public HashSet<string> ExchangeNodes() => [.. Sites.Where(site => site.IsHub).Select(site => site.Node)];
}
