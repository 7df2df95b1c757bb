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
        DistributionPoint.Kind,
        SpliceClosure.Kind,
        MarkedProblem.Kind,
        FtthCable.Kind,
        Drop.Kind,
        Trench.Kind,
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

    public HashSet<string> ExchangeNodes() => [.. Sites.Where(site => site.IsHub).Select(site => site.Node)];
}
