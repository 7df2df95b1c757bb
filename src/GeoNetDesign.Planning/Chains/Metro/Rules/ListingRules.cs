using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>Sites, streets and routes agree on which belongs to which.</summary>
internal sealed class ListingRules(MetroNetwork network, MetroOptions options, Verifier verifier)
{
    private readonly Dictionary<string, Street> streets = network.Streets.ById();
    private readonly ILookup<string, string> vaultNodesByStreetId = network.Routes.ToLookup(
        route => route.StreetId,
        route => route.FromNode
    );

    public void Check()
    {
        // A building on the spot of an exchange has no street either.
        verifier.RequireAtTheirNodes(network.Sites.Where(site => site.StreetId.Length == 0));
        foreach (var site in network.Sites)
            CheckSite(site);

        var siteCounts = network.Sites.CountBy(site => site.StreetId).ToDictionary();
        foreach (var street in network.Streets)
        {
            int buildings = siteCounts.GetValueOrDefault(street.Id);
            verifier.RequireCount(street.Buildings, buildings, "a street lists its buildings", street);
        }

        foreach (var route in network.Routes)
            CheckRoute(route);
    }

    private void CheckSite(MetroSite site)
    {
        if (site.IsHub)
            verifier.Require(site is { Lines: null or 0, Speed: null }, "an exchange has no lines or speed", site);

        bool isInAStreet = site.IsServed && !site.IsHub && site.StreetId.Length > 0;
        if (isInAStreet)
        {
            bool isAtAVault = vaultNodesByStreetId[site.StreetId].Contains(site.Node);
            verifier.Require(isAtAVault, "a building's node is a vault of its street", site);
        }
        else
        {
            bool hasNeither = site is { StreetId: "", MultiplexerId: "" };
            verifier.Require(hasNeither, "only a building that is served in a street has a multiplexer", site);
        }
    }

    private void CheckRoute(StreetRoute route)
    {
        if (!verifier.Require(streets.TryGetValue(route.StreetId, out var street), "a route has a street", route))
            return;

        double tubes = Math.Ceiling((double)street!.Fibres / options.StreetTube);
        bool hasNoMore = route.Fibres <= tubes * options.StreetTube;
        verifier.Require(hasNoMore, "a route has no more fibres than the tubes of its street", route);
    }
}
