using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>Checks that light reaches each home by a way of its own, and loses what its site states.</summary>
/// <param name="network">What is checked.</param>
/// <param name="options">Its limits and its optics.</param>
/// <param name="tracer">Has been given the network's splices.</param>
/// <param name="verifier">Collects the violations.</param>
internal sealed class HomeRules(FtthNetwork network, FtthOptions options, FibreTracer tracer, Verifier verifier)
{
    private const double DropToPointMetres = 0.05;

    // A site's node may lie a little beside it.
    private const double DropToSiteMetres = 2;

    // Lengths are rounded to a millimetre, and losses to a hundredth of a decibel.
    private const double LengthToleranceMetres = 0.001;
    private const double LossToleranceDb = 0.011;

    private readonly Dictionary<string, DistributionPoint> points = network.DistributionPoints.ById();
    private readonly Dictionary<string, LitSplitter> litSplitters = [];
    private readonly HashSet<SplitterPort> portsTaken = [];

    public void Check()
    {
        CheckSplitters();

        var homesBySiteId = network.Homes.ToLookup(home => home.SiteId);
        var dropsBySiteId = network.Drops.ToLookup(drop => drop.SiteId);
        foreach (var site in network.Sites.Where(site => site.IsServed && !site.IsHub))
            CheckSite(site, dropsBySiteId[site.Id].FirstOrDefault(), homesBySiteId[site.Id]);
    }

    private void CheckSplitters()
    {
        var cabinets = network.Cabinets.ById();
        var exchangeNodes = network.ExchangeNodes();
        foreach (var splitter in network.Splitters)
        {
            var lit = TraceFeeder(splitter, cabinets.GetValueOrDefault(splitter.CabinetId));
            bool isFed = lit is not null && exchangeNodes.Contains(lit.Feeder.SourceNode);
            if (verifier.Require(isFed, "a splitter has a fibre of its own from an exchange", splitter))
                litSplitters[splitter.Id] = lit!;
        }
    }

    private LitSplitter? TraceFeeder(Splitter splitter, Cabinet? cabinet)
    {
        if (cabinet is null)
            return null;
        var tube = new BufferTube(splitter.CableId, splitter.Tube ?? 0);
        return tracer.Take(tube, splitter.Fibre, cabinet.Node) is { } feeder
            ? new LitSplitter(cabinet.Node, feeder)
            : null;
    }

    private void CheckSite(FtthSite site, Drop? drop, IEnumerable<Home> homes)
    {
        bool isConnected = drop is not null && Joins(drop, site) && homes.Count() == (site.Homes ?? 0);
        if (!verifier.Require(isConnected, "a site has a drop from its point, and a fibre for each home", site))
            return;

        double dropMetres = drop!.Metres;
        bool isShortEnough = dropMetres <= options.MaxDropMetres + LengthToleranceMetres;
        verifier.Require(isShortEnough, "no drop is too long", drop, () => $"it is {Units.FormatLength(dropMetres)}");

        List<double> losses = [];
        foreach (var home in homes)
            losses.Add(CheckHome(home, dropMetres));
        CheckStatedLoss(site, worst: losses.DefaultIfEmpty().Max());
    }

    /// <summary>Whether a drop runs to a site from a point on the site's node.</summary>
    private bool Joins(Drop drop, FtthSite site)
    {
        if (!points.TryGetValue(drop.PointId, out var point) || point.Node != site.Node || site.Points.Length == 0)
            return false;
        return Geodesic.Distance(drop.Points[0], point.Points[0]) < DropToPointMetres
            && Geodesic.Distance(drop.Points[^1], site.Points[0]) <= DropToSiteMetres;
    }

    private void CheckStatedLoss(FtthSite site, double worst)
    {
        double stated = site.LossDb ?? 0;
        bool isRight = Math.Abs(stated - worst) < LossToleranceDb;
        bool isFlaggedRight = site.IsOverBudget == options.Optics.IsOverBudget(stated);
        verifier.Require(isRight && isFlaggedRight, "a site states its worst loss", site);
    }

    /// <summary>Gives the home's loss, or 0 if no light reaches it.</summary>
    private double CheckHome(Home home, double dropMetres)
    {
        var traced = TraceDistribution(home);
        var splitter = litSplitters.GetValueOrDefault(home.SplitterId);
        bool isFed = traced is not null && splitter is not null && TryTakePort(home, traced.Value, splitter);
        if (!verifier.Require(isFed, "a home has a fibre of its own from a splitter's port", home))
            return 0;

        var feeder = splitter!.Feeder;
        var distribution = traced!.Value;
        bool isInReach = distribution.Metres <= options.MaxDistanceMetres + LengthToleranceMetres;
        verifier.Require(isInReach, "no point is too far from its cabinet", home);

        double metres = feeder.Metres + distribution.Metres + dropMetres;
        return options.Optics.Loss(metres, feeder.Splices + distribution.Splices);
    }

    private TracedFibre? TraceDistribution(Home home)
    {
        if (!points.TryGetValue(home.PointId, out var point))
            return null;
        return tracer.Take(new BufferTube(home.CableId, home.Tube ?? 0), home.Fibre, point.Node);
    }

    /// <summary>Takes a home's port, if that is free and its fibre leaves the splitter's cabinet as stated.</summary>
    private bool TryTakePort(Home home, TracedFibre distribution, LitSplitter splitter)
    {
        var statedTube = new BufferTube(home.CabinetCableId, home.CabinetTube ?? 0);
        bool leavesAsStated = distribution.SourceNode == splitter.CabinetNode && distribution.FirstTube == statedTube;
        if (!leavesAsStated || home.Port > options.SplitRatio)
            return false;
        return portsTaken.Add(new SplitterPort(home.SplitterId, home.Port));
    }

    /// <summary>A splitter whose feeder fibre has been traced.</summary>
    private sealed record LitSplitter(string CabinetNode, TracedFibre Feeder);

    private readonly record struct SplitterPort(string SplitterId, int Number);
}
