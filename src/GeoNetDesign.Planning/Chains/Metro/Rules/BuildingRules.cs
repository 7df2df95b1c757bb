using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>Every building reaches a multiplexer that has room for it, over no more copper than is allowed.</summary>
internal sealed class BuildingRules(
    MetroNetwork network,
    HashSet<string> exchanges,
    MetroOptions options,
    Verifier verifier
)
{
    // A building's node may lie a little beside it.
    private const double SiteToNodeMetres = 2;

    private const double ReachToleranceMetres = 0.001;

    private readonly Dictionary<string, Multiplexer> multiplexers = network.Multiplexers.ById();
    private readonly ILookup<string, CopperCable> copperBySite = network.Copper.ToLookup(cable => cable.SiteId);

    public void Check()
    {
        foreach (var site in network.Sites.Where(NeedsMultiplexer))
            CheckService(site);

        double reach = options.CopperReach + ReachToleranceMetres;
        foreach (var cable in network.Copper)
            verifier.Require(cable.Metres <= reach, "copper stays within its reach", cable);

        CheckLines();
    }

    private static bool StartsAt(Element? element, MetroSite site)
    {
        if (element is null || element.Points.Length == 0 || site.Points.Length == 0)
            return false;
        return Geodesic.Distance(element.Points[0], site.Points[0]) <= SiteToNodeMetres;
    }

    private bool NeedsMultiplexer(MetroSite site)
    {
        bool isAtExchange = site.StreetId.Length == 0 && exchanges.Contains(site.Node);
        return site.IsServed && !isAtExchange;
    }

    private void CheckService(MetroSite site)
    {
        var multiplexer = multiplexers.GetValueOrDefault(site.MultiplexerId);
        bool isInItsStreet = multiplexer?.StreetId == site.StreetId;
        if (!verifier.Require(isInItsStreet, "a building has a multiplexer in its street", site))
            return;

        bool isHost = multiplexer!.SiteId == site.Id;
        verifier.Require(
            isHost || site.Speed == SpeedClass.Low,
            "a high-speed building holds its own multiplexer",
            site
        );

        Element? feed = isHost ? multiplexer : FindCopper(site, multiplexer);
        verifier.Require(StartsAt(feed, site), "a building holds its multiplexer or has copper to it", site);
    }

    private CopperCable? FindCopper(MetroSite site, Multiplexer multiplexer)
    {
        int lines = site.Lines ?? 0;
        return copperBySite[site.Id].FirstOrDefault(cable => cable.ToNode == multiplexer.Node && cable.Lines == lines);
    }

    /// <summary>A large building holds several multiplexers, so lines are counted by the host.</summary>
    private void CheckLines()
    {
        var sitesByHost = network.Sites.ToLookup(site => multiplexers.GetValueOrDefault(site.MultiplexerId)?.SiteId);
        foreach (var held in network.Multiplexers.GroupBy(multiplexer => multiplexer.SiteId))
        {
            double asked = sitesByHost[held.Key].Sum(site => (double)(site.Lines ?? 0));
            double capacity = held.Sum(multiplexer => (double)multiplexer.Lines);
            verifier.Require(asked <= capacity, "multiplexers hold their lines", held.First());
        }
    }
}
