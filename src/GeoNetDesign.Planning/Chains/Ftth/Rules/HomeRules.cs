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
/// <param name="splitters">Has been checked, and so knows the light at each splitter.</param>
/// <param name="surroundings">The buildings, at whose walls drops may end.</param>
/// <param name="verifier">Collects the violations.</param>
internal sealed class HomeRules(
    FtthNetwork network,
    FtthOptions options,
    SplitterRules splitters,
    Surroundings surroundings,
    Verifier verifier
)
{
    private const double DropToPointMetres = 0.05;

    // Lengths are rounded to a millimetre, and losses to a hundredth of a decibel.
    private const double LengthToleranceMetres = 0.001;
    private const double LossToleranceDb = 0.011;

    private readonly Dictionary<string, DistributionPoint> points = network.DistributionPoints.ById();
    private readonly List<LitHome> lit = [];

    public void Check()
    {
        var homesBySiteId = network.Homes.ToLookup(home => home.SiteId);
        var dropsBySiteId = network.Drops.ToLookup(drop => drop.SiteId);
        foreach (var site in network.Sites.Where(site => site.IsServed && !site.IsHub))
            CheckSite(site, dropsBySiteId[site.Id].FirstOrDefault(), homesBySiteId[site.Id]);

        CheckReach();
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
            losses.Add(CheckHome(home, site, drop));
        CheckStatedLoss(site, worst: losses.DefaultIfEmpty().Max());
    }

    /// <summary>
    /// Whether a drop runs to a site, or to the wall of its building, from a point on the site's node.
    /// </summary>
    private bool Joins(Drop drop, FtthSite site)
    {
        if (!points.TryGetValue(drop.PointId, out var point) || point.Node != site.Node)
            return false;
        bool startsAtPoint = Geodesic.Distance(drop.Points[0], point.Points[0]) < DropToPointMetres;
        return startsAtPoint && SiteRules.Reaches(drop.Points[^1], site, surroundings);
    }

    private void CheckStatedLoss(FtthSite site, double worst)
    {
        double stated = site.LossDb ?? 0;
        bool isRight = Math.Abs(stated - worst) < LossToleranceDb;
        bool isFlaggedRight = site.IsOverBudget == options.Optics.IsOverBudget(stated);
        verifier.Require(isRight && isFlaggedRight, "a site states its worst loss", site);
    }

    /// <summary>Gives the home's loss, or 0 if no light reaches it.</summary>
    private double CheckHome(Home home, FtthSite site, Drop drop)
    {
        var traced = splitters.TakeFor(home);
        bool isFed = traced?.Distribution?.FirstTube == new BufferTube(home.CabinetCableId, home.CabinetTube ?? 0);
        if (!verifier.Require(isFed, "a home has a fibre of its own from a splitter's port", home))
            return 0;

        var light = traced!.Value;
        bool isInReach = light.Distribution!.Value.Metres <= options.MaxDistanceMetres + LengthToleranceMetres;
        verifier.Require(isInReach, "no point is too far from its cabinet", home);

        double metres = light.Metres + drop.FibreMetres;
        lit.Add(new LitHome(site, light.First.Id, metres));
        double loss = options.Optics.Loss(
            metres,
            light.Splices,
            home.SplitterId != light.First.Id,
            light.First.AttenuationDb
        );
        verifier.Require(
            !options.IsConstruction || loss > options.Optics.LeastLoss - LossToleranceDb,
            "no home loses less than its optics need",
            home
        );
        bool isStated = Math.Abs(home.LossDb - loss) < LossToleranceDb;
        verifier.Require(isStated, "a home states its loss", home, () => $"it is {loss:0.00} dB");
        return loss;
    }

    private void CheckReach()
    {
        var nearest = lit.GroupBy(home => home.FirstSplitterId)
            .ToDictionary(port => port.Key, port => port.Min(home => home.Metres));
        bool IsBeyond(LitHome home, double margin) =>
            options.Optics.IsOutOfReach(home.Metres + margin, nearest[home.FirstSplitterId]);

        foreach (var homes in lit.GroupBy(home => home.Site.Id))
        {
            var site = homes.First().Site;

            // Released estimates flag no site for its reach.
            bool isFlagged = site.IsOutOfReach || !options.IsConstruction;
            if (homes.Any(home => IsBeyond(home, -LengthToleranceMetres)))
                verifier.Require(isFlagged, "a site beyond the reach of its optics is flagged", site);
            else if (!homes.Any(home => IsBeyond(home, LengthToleranceMetres)))
                verifier.Require(!site.IsOutOfReach, "a site within the reach of its optics is not flagged", site);
        }
    }

    /// <summary>A home's site, the splitter that stands for its OLT port, and the length of its fibre.</summary>
    private readonly record struct LitHome(FtthSite Site, string FirstSplitterId, double Metres);
}
