using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro.Import;

/// <summary>
/// Lays out the streets so that none needs a new vault in a forbidden area. Only ducts lead into one. A street that
/// would end at a junction in there ends at the outline.
/// </summary>
internal static class VaultRoom
{
    /// <summary>A building whose street has no room for its vaults all the same is left unserved.</summary>
    public static StreetPlan PlanStreets(Town town, Findings findings)
    {
        var terms = town.Facilities;
        var roads = town.Roads;
        string?[] newReasons = new string?[town.Reasons.Length];
        while (true)
        {
            var plan = new StreetPlan(roads, town.Demands.Length, town.Hubs, terms.HasRoomAt);
            int[] siteNodes = [.. roads.SiteNodes];
            foreach (var (street, addresses) in plan.Addresses)
            {
                var vaults = plan.Map.VaultsOf(street);
                int lacking = terms.HasRoomAt(vaults.First) ? vaults.Second : vaults.First;
                if (terms.HasRoomAt(lacking))
                    continue;
                foreach (int site in addresses.Select(address => address.Site))
                {
                    newReasons[site] = WhyNoVault(town, lacking);
                    town.Reasons[site] = newReasons[site];
                    siteNodes[site] = -1;
                }
            }

            if (siteNodes.SequenceEqual(roads.SiteNodes))
            {
                if (Array.Exists(newReasons, reason => reason is not null))
                    town.List.ReportUnserved(newReasons, town.SitesToServe.Any(), findings);
                return plan;
            }
            roads = roads.WithSiteNodes(siteNodes);
        }
    }

    /// <summary>From each end of a street, the first node that has room for a vault.</summary>
    public static HashSet<int> FindEnds(Graph roads, IEnumerable<Run> streets, Func<int, bool> hasRoom)
    {
        HashSet<int> ends = [];
        foreach (var street in streets.Where(street => !hasRoom(street.From) || !hasRoom(street.To)))
        {
            List<int> nodes = [street.From];
            foreach (int edge in street.Edges)
                nodes.Add(roads.Edges[edge].Other(nodes[^1]));
            if (nodes.Where(hasRoom).ToList() is [int first, ..] withRoom)
                ends.UnionWith([first, withRoom[^1]]);
        }
        return ends;
    }

    private static string WhyNoVault(Town town, int node) =>
        $"Its street needs a vault at {town.Roads.PlaceOf(node)}, where building is forbidden by "
        + $"{town.Facilities.ForbiddenAreaAt(node)!.Name}. If a vault is there, add it to --existing.";
}
