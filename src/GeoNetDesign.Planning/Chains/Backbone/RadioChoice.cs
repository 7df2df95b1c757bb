using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Prunes a wired design: an outer branch goes where radio links for its sites cost less, as long as every guest keeps a host.</summary>
internal sealed class RadioChoice
{
    private const int MostSitesOnABranch = 8;

    // Branches that save nearly as much for each site as the best go in the same pass.
    private const double NearlyAsGood = 0.7;

    private readonly Traffic traffic;
    private readonly long linkCost;
    private readonly HashSet<int> wired;
    private readonly Dictionary<int, int[]> hostsOf;
    private readonly ILookup<int, int> guestsOf,
        sitesAt;
    private readonly List<(int Node, int Above, long Cost)> tree = [];

    public RadioChoice(BackboneInput region, Staged staged)
    {
        (traffic, linkCost) = (staged.Traffic, Units.Money(region.Prices.Radio.Cost));
        var (layout, nodes) = (staged.Equipped.Layout, region.Roads.SiteNodes);
        var (whole, demands) = (
            layout.Whole,
            traffic.Demands.Concat(traffic.Links.Select(link => link.Guest)).ToList()
        );
        var hubs = region.WiredHubs.ToList();
        var hosts = RadioHosts.OnTime(region, staged);
        hostsOf = demands.ToDictionary(
            demand => demand.From,
            demand =>
                region.Protection is { IsChosen: true } chosen && chosen.GeometryKind.Contains(demand.From)
                    ? []
                    : hosts.Of(demand)
        );
        foreach (var link in traffic.Links.Where(link => !hostsOf[link.Guest.From].Contains(link.Host)))
            hostsOf[link.Guest.From] = [link.Host];
        guestsOf = hostsOf
            .SelectMany(guest => guest.Value.Select(host => (host, guest.Key)))
            .ToLookup(each => each.host, each => each.Key);
        wired = [.. traffic.Demands.Select(demand => demand.From), .. hubs];
        sitesAt = wired.ToLookup(site => nodes[site]);

        var search = new NearbySearch(whole.Graph, layout.Dug);
        foreach (int node in search.Around([.. hubs.Select(hub => nodes[hub])], long.MaxValue, null).Reverse())
        {
            if (search.CameBy(node) is >= 0 and int edge && whole.Graph.Edges[edge] is var dug)
                tree.Add(
                    (
                        node,
                        dug.Other(node),
                        dug.Cost
                            + (long)(dug.Length * whole.CheapestCable * whole.InPlaceOn(edge).ToLay(1))
                            + (layout.Shelters.Contains(node) ? whole.ShelterCosts[node] : 0)
                    )
                );
        }
    }

    /// <summary>The same traffic if no branch is worth it.</summary>
    public Traffic Pruned()
    {
        int before = wired.Count;
        while (Pass()) { }
        var guests = traffic
            .Demands.Where(demand => !wired.Contains(demand.From))
            .Concat(traffic.Links.Select(link => link.Guest));
        return wired.Count == before
            ? traffic
            : traffic with
            {
                Demands = [.. traffic.Demands.Where(demand => wired.Contains(demand.From))],
                Links =
                [
                    .. guests
                        .OrderBy(guest => guest.From)
                        .Select(guest => new RadioLink(guest, hostsOf[guest.From].First(wired.Contains))),
                ],
            };
    }

    private bool Pass()
    {
        Dictionary<int, (long Cost, int[] Sites)> below = [];
        Dictionary<string, (long Saving, int[] Sites)> branches = [];
        foreach (var (node, above, cost) in tree)
        {
            var (spent, sites) = below.GetValueOrDefault(node, (0, []));
            sites = [.. sites.Concat(sitesAt[node].Where(wired.Contains)).Take(MostSitesOnABranch + 1)];
            if (sites.Length == 0)
                continue;
            if (sites.Length <= MostSitesOnABranch && spent + cost > sites.Length * linkCost)
                branches[$"{sites[0]} {sites.Length}"] = (spent + cost - sites.Length * linkCost, sites);
            var (known, others) = below.GetValueOrDefault(above, (0, []));
            below[above] = (known + spent + cost, [.. others, .. sites]);
        }

        double? best = null;
        foreach (
            var (saving, sites) in branches.Values.OrderByDescending(branch =>
                (double)branch.Saving / branch.Sites.Length
            )
        )
        {
            if (saving < NearlyAsGood * best * sites.Length)
                break;
            var guests = sites.Concat(sites.SelectMany(site => guestsOf[site]).Where(guest => !wired.Contains(guest)));
            if (
                !sites.All(wired.Contains)
                || !guests.All(guest =>
                    hostsOf.GetValueOrDefault(guest, []).Any(host => wired.Contains(host) && !sites.Contains(host))
                )
            )
                continue;
            wired.ExceptWith(sites);
            best ??= (double)saving / sites.Length;
        }
        return best is not null;
    }
}
