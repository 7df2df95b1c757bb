using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>
/// Checks that exchanges lie at their cables, and that sites, drops and homes agree on who is served and from where.
/// </summary>
internal sealed class SiteRules(FtthNetwork network, Surroundings surroundings, Verifier verifier)
{
    // A site's node may lie a little beside it.
    private const double NodeToSiteMetres = 2;

    // A site on the very wall of a building counts as in it.
    private const double OnWallMetres = 0.05;

    private readonly Dictionary<string, DistributionPoint> points = network.DistributionPoints.ById();
    private readonly Dictionary<string, FtthSite> premises = network.Sites.Where(IsServedPremises).ById();

    /// <summary>Whether a line that ends at a place has reached a site, or the wall of its building.</summary>
    public static bool Reaches(GeoPoint end, FtthSite site, Surroundings surroundings)
    {
        if (site.Points is not [var place])
            return false;
        if (Geodesic.Distance(end, place) <= NodeToSiteMetres)
            return true;

        var flatEnd = surroundings.Map.ToMetres(end);
        var around = surroundings.Buildings.Near(surroundings.Map.ToMetres(place), OnWallMetres);
        return around.Exists(building => surroundings.Buildings.DistanceToWall(flatEnd, building) <= NodeToSiteMetres);
    }

    public void Check()
    {
        foreach (var site in network.Sites.Where(site => site.IsHub))
            CheckExchange(site);
        foreach (var site in network.Sites.Where(site => !IsServedPremises(site)))
            CheckHasNoFibre(site);
        CheckDrops();
        CheckHomes();
    }

    private static bool IsServedPremises(FtthSite site) => site.IsServed && !site.IsHub;

    private void CheckExchange(FtthSite site)
    {
        verifier.Require(site.Homes is null or 0, "an exchange has no homes", site);
        if (site.IsServed && verifier.PlaceOf(site.Node) is { } node)
            verifier.Require(Reaches(node, site, surroundings), "an exchange lies where its cables start", site);
    }

    private void CheckHasNoFibre(FtthSite site)
    {
        bool hasNoPoint = site is { PointId: "", CabinetId: "" };
        bool hasNoLoss = site is { LossDb: null, IsOverBudget: false, IsOutOfReach: false };
        verifier.Require(hasNoPoint && hasNoLoss, "only served premises have a point, a cabinet and a loss", site);
    }

    private void CheckDrops()
    {
        HashSet<string> reached = [];
        foreach (var drop in network.Drops)
        {
            bool isOnlyDrop = premises.TryGetValue(drop.SiteId, out var site) && reached.Add(site.Id);
            if (!verifier.Require(isOnlyDrop, "a drop is the only one of served premises", drop))
                continue;

            var point = points.GetValueOrDefault(drop.PointId);
            bool namesBoth = site!.PointId == drop.PointId && site.CabinetId == point?.CabinetId;
            verifier.Require(namesBoth, "a site names the point of its drop, and that point's cabinet", site);
            if (point?.Location == PointLocation.Building)
                verifier.Require(drop.Metres == 0, "a point in a building serves that building only", drop);
        }
    }

    private void CheckHomes()
    {
        foreach (var homes in network.Homes.GroupBy(home => home.SiteId))
        {
            bool hasSite = premises.TryGetValue(homes.Key, out var site);
            if (!verifier.Require(hasSite, "a home is in served premises", homes.First()))
                continue;

            HashSet<int> numbers = [];
            bool IsNumbered(Home home) => home.Number >= 1 && home.Number <= site!.Homes && numbers.Add(home.Number);
            verifier.Require(homes.All(IsNumbered), "each home of a site has a number of its own", site!);

            // A block that is served in parts has homes on further points.
            bool usesItsDrop = homes.Any(home => home.PointId == site!.PointId);
            verifier.Require(usesItsDrop, "a site's homes hang on its point", site!);
        }
    }
}
