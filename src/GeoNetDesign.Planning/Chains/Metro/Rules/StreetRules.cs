using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>Every street has two routes to an exchange, which share only the vaults that it declares.</summary>
internal sealed class StreetRules(
    MetroNetwork network,
    HashSet<string> exchanges,
    MetroOptions options,
    Verifier verifier
)
{
    private readonly Dictionary<string, Trench> trenches = network.Trenches.ById();

    public void Check()
    {
        var multiplexersByStreet = network.Multiplexers.ToLookup(multiplexer => multiplexer.StreetId);
        var routesByStreet = network.Routes.ToLookup(route => route.StreetId);
        foreach (var street in network.Streets)
        {
            int fibres = MetroOptions.FibresInAPair * multiplexersByStreet[street.Id].Count();
            verifier.Require(street.Fibres == fibres, "each multiplexer sends a pair to each vault", street);

            var routes = routesByStreet[street.Id].ToList();
            if (verifier.Require(routes.Count == 2, "a street has two routes", street))
                CheckRoutes(street, routes[0], routes[1]);
        }
    }

    /// <summary>If both routes leave from one end of the street, its own trenches count as shared too.</summary>
    public static string[] SharedTrenches(Street street, StreetRoute first, StreetRoute second)
    {
        string[] shared = [.. first.TrenchIds.Intersect(second.TrenchIds)];
        bool isOneSided = street.FromNode != street.ToNode && first.FromNode == second.FromNode;
        return isOneSided ? [.. shared, .. street.TrenchIds] : shared;
    }

    private void CheckRoutes(Street street, StreetRoute first, StreetRoute second)
    {
        CheckRoute(street, first);
        CheckRoute(street, second);

        string[] shared = SharedTrenches(street, first, second);

        if (options.IsVaultDiverse)
            CheckSharedVaults(street, NodesOn(first).Intersect(NodesOn(second)), shared);
    }

    private void CheckRoute(Street street, StreetRoute route)
    {
        bool startsAtStreet = route.FromNode == street.FromNode || route.FromNode == street.ToNode;
        bool endsAtExchange = exchanges.Contains(route.ToNode);
        verifier.Require(startsAtStreet && endsAtExchange, "a route runs from its street to an exchange", route);

        bool usesOwnStreet = route.TrenchIds.Intersect(street.TrenchIds).Any();
        verifier.Require(!usesOwnStreet, "a route keeps off its own street", route);
        verifier.Require(route.Fibres >= street.Fibres, "a route carries its street's fibres", route);
    }

    /// <summary>Exchanges do not count, nor do the nodes along the shared trenches.</summary>
    private void CheckSharedVaults(Street street, IEnumerable<string> sharedNodes, string[] sharedTrenchIds)
    {
        var sharedTrenches = sharedTrenchIds.Select(trenches.GetValueOrDefault).OfType<Trench>();
        var alongShared = sharedTrenches.SelectMany(trench => new[] { trench.FromNode, trench.ToNode });
        int sharedVaults = sharedNodes.Except(exchanges).Except(alongShared).Count();
        verifier.Require(sharedVaults <= street.SharedVaults, "routes share only the vaults declared", street);
    }

    /// <summary>Empty for a route that does not follow its trenches, which the common rules report.</summary>
    private List<string> NodesOn(StreetRoute route) =>
        NodeLink.Follow(route.FromNode, route.TrenchIds.Select(trenches.GetValueOrDefault)) ?? [];
}
