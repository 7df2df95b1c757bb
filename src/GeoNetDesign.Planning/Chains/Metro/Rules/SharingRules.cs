using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>Counts the junctions that a street's routes share, and the buildings behind each only way.</summary>
internal sealed class SharingRules(MetroNetwork network, HashSet<string> exchanges, Verifier verifier)
{
    private readonly Dictionary<string, Trench> trenches = network.Trenches.ById();
    private readonly List<UnprotectedStretch> onlyWays = [.. network.Unprotected.Where(stretch => stretch.IsLaid)];

    public void Check()
    {
        // An only way runs from junction to junction, so the nodes inside it are none.
        var notJunctions = onlyWays.SelectMany(way => NodesOn(way).Skip(1).SkipLast(1)).Concat(exchanges).ToHashSet();
        var routesByStreetId = network.Routes.ToLookup(route => route.StreetId);
        Dictionary<string, long> dependantsByTrenchId = [];
        foreach (var street in network.Streets)
        {
            if (routesByStreetId[street.Id].ToList() is not [var first, var second])
                continue;

            int shared = NodesOn(first).Intersect(NodesOn(second)).Count(node => !notJunctions.Contains(node));
            verifier.RequireCount(
                street.SharedVaults,
                shared,
                "a street lists the vaults that its routes share",
                street
            );
            foreach (string id in StreetRules.SharedTrenches(street, first, second))
                dependantsByTrenchId[id] = dependantsByTrenchId.GetValueOrDefault(id) + street.Buildings;
        }

        foreach (var way in onlyWays)
        {
            long dependants = dependantsByTrenchId.GetValueOrDefault(way.TrenchIds.FirstOrDefault(""));
            verifier.RequireCount(way.Buildings, dependants, "an unprotected street lists its dependants", way);
        }
    }

    /// <summary>Empty for a line that does not follow its trenches, which the common rules report.</summary>
    private List<string> NodesOn(Route route) =>
        NodeLink.Follow(route.FromNode, route.TrenchIds.Select(trenches.GetValueOrDefault)) ?? [];
}
