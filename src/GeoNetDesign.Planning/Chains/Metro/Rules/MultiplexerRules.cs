using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>Multiplexers and copper belong to buildings that are served, and count what those ask for.</summary>
internal sealed class MultiplexerRules(MetroNetwork network, Verifier verifier)
{
    // A building's node may lie a little beside it.
    private const double SiteToNodeMetres = 2;

    private readonly Dictionary<string, MetroSite> sites = network.Sites.ById();
    private readonly Dictionary<string, Multiplexer> multiplexers = network.Multiplexers.ById();

    public void Check()
    {
        CheckWaysToStreets();
        var copperCounts = network.Copper.CountBy(cable => cable.MultiplexerId).ToDictionary();
        foreach (var multiplexer in network.Multiplexers)
        {
            verifier.Require(StandsInItsHost(multiplexer), "a multiplexer stands in its building", multiplexer);
            int buildings = 1 + copperCounts.GetValueOrDefault(multiplexer.Id);
            verifier.RequireCount(multiplexer.Buildings, buildings, "a multiplexer lists its buildings", multiplexer);
        }

        HashSet<string> wired = [];
        foreach (var cable in network.Copper)
        {
            bool isItsFeed = AgreesWithItsSite(cable) && wired.Add(cable.SiteId);
            verifier.Require(isItsFeed, "copper is a building's one way to its multiplexer", cable);
        }
        CheckLinesUsed();
    }

    /// <summary>No route passes a multiplexer's lateral, so nothing else would miss it.</summary>
    private void CheckWaysToStreets()
    {
        var trenches = network.Trenches.ById();
        var trenchesFrom = network.Trenches.ToLookup(trench => trench.FromNode, trench => trench.ToNode);
        var trenchesTo = network.Trenches.ToLookup(trench => trench.ToNode, trench => trench.FromNode);
        var multiplexersByStreetId = network.Multiplexers.ToLookup(multiplexer => multiplexer.StreetId);
        foreach (var street in network.Streets)
        {
            // The common rules report a street that does not follow its trenches.
            if (NodeLink.Follow(street.FromNode, street.TrenchIds.Select(trenches.GetValueOrDefault)) is not { } nodes)
                continue;

            var onStreet = nodes.ToHashSet();
            foreach (var multiplexer in multiplexersByStreetId[street.Id])
            {
                var neighbours = trenchesFrom[multiplexer.Node].Concat(trenchesTo[multiplexer.Node]);
                bool isJoined = onStreet.Contains(multiplexer.Node) || neighbours.Any(onStreet.Contains);
                verifier.Require(isJoined, "a multiplexer is on its street, or has a trench to it", multiplexer);
            }
        }
    }

    private string? HostIdOf(MetroSite site) => multiplexers.GetValueOrDefault(site.MultiplexerId)?.SiteId;

    private bool StandsInItsHost(Multiplexer multiplexer)
    {
        if (sites.GetValueOrDefault(multiplexer.SiteId) is not { Points: [var place] } host)
            return false;
        bool isThere = Geodesic.Distance(place, multiplexer.Points[0]) <= SiteToNodeMetres;
        return isThere && HostIdOf(host) == host.Id && host.StreetId == multiplexer.StreetId;
    }

    private bool AgreesWithItsSite(CopperCable cable)
    {
        var site = sites.GetValueOrDefault(cable.SiteId);
        return site?.MultiplexerId == cable.MultiplexerId && site.StreetId == cable.StreetId;
    }

    /// <summary>A large building holds several multiplexers, so lines are counted by the host.</summary>
    private void CheckLinesUsed()
    {
        var sitesByHostId = network.Sites.ToLookup(HostIdOf);
        foreach (var held in network.Multiplexers.GroupBy(multiplexer => multiplexer.SiteId))
        {
            long stated = held.Sum(multiplexer => (long)multiplexer.LinesUsed);
            long asked = sitesByHostId[held.Key].Sum(site => (long)(site.Lines ?? 0));
            verifier.RequireCount(stated, asked, "multiplexers list the lines of their buildings", held.First());
        }
    }
}
