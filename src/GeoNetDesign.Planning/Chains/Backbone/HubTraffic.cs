using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Sites go to hubs, and hubs to the first hub.</summary>
internal static class HubTraffic
{
    public static Traffic Attach(
        IReadOnlyList<Site> sites,
        IReadOnlyList<int> hubs,
        SiteAttacher attacher,
        double defaultGbps,
        RadioOffer radio,
        Findings findings
    )
    {
        int[] others = [.. Enumerable.Range(0, sites.Count).Except(hubs)];
        var named = NamedHubs(sites, hubs, others, findings);
        var networks = HubNetworks.Attach(
            sites,
            hubs,
            attacher,
            hub => others.Where(site => hub == hubs[0] || named.GetValueOrDefault(site, hub) == hub),
            findings
        );

        List<Demand> demands = [];
        foreach (int site in others)
        {
            bool isNamed = named.TryGetValue(site, out int hub);
            int[] components =
                !isNamed ? [.. networks.Keys]
                : attacher.ComponentOf(hub) is { } own ? [own]
                : [];
            if (components.Length == 0)
                attacher.Leave(site, $"Its hub {sites[hub]} has no road.");
            else if (!attacher.TryJoin(site, components))
                attacher.GiveUp(
                    site,
                    components,
                    isNamed ? $"its hub {sites[hub]}"
                        : hubs.Count > 1 ? "any hub"
                        : "the hub"
                );
            else
                demands.Add(
                    new Demand(
                        site,
                        isNamed ? [hub] : networks[attacher.ComponentOf(site)!.Value],
                        sites[site].Demand ?? defaultGbps
                    )
                );
        }

        // A site that no road reaches may still be in range of one that is wired.
        var stranded = others
            .Where(site => radio.Range > 0 && sites[site].Place is not null && attacher.Reasons[site] is not null)
            .Select(site => new Demand(
                site,
                named.TryGetValue(site, out int hub) ? [hub] : [.. hubs],
                sites[site].Demand ?? defaultGbps
            ));
        var hosts = new RadioHosts(sites, demands, networks.Values.SelectMany(network => network), radio);
        List<RadioLink> links =
        [
            .. stranded.SelectMany(guest => hosts.Of(guest).Take(1).Select(host => new RadioLink(guest, host))),
        ];
        links.ForEach(link => attacher.ServeOtherwise(link.Guest.From));

        // A hub that can reach no other, and that no site goes to, has nothing to connect.
        var wanted = demands.SelectMany(demand => demand.To).Concat(links.Select(link => link.Host)).ToHashSet();
        foreach (int[] alone in networks.Values.Where(network => network is [int only] && !wanted.Contains(only)))
            attacher.Leave(alone[0], "No other site can reach it by road.");
        var uplinks = networks.Values.SelectMany(network =>
            network.Skip(1).Select(hub => new Connection(hub, network[0], sites[hub].Demand ?? defaultGbps))
        );
        return new Traffic(sites, hubs, demands, [.. uplinks]) { Links = links, RadioDelay = radio.Delay };
    }

    private static Dictionary<int, int> NamedHubs(
        IReadOnlyList<Site> sites,
        IReadOnlyList<int> hubs,
        int[] others,
        Findings findings
    )
    {
        var asking = others.Where(site => sites[site].HubName.Length > 0).ToList();
        if (hubs.Count == 1 && asking.Count > 0)
        {
            findings.Note(
                $"The sites' hub field is not used, as {sites[hubs[0]]} is the only hub. Name the others with --hub or --hubs."
            );
            return [];
        }
        var finder = new SiteFinder(sites, hubs, "hub");
        return asking.ToDictionary(
            site => site,
            site =>
                finder.Find(
                    sites[site].HubName,
                    sites[site].Origin,
                    "Add it with --hub, or empty the site's hub field."
                )
        );
    }
}
