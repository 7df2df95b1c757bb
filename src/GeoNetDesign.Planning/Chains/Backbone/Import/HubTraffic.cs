using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Joins sites to the roads where they go to hubs, and the hubs to the first hub.</summary>
internal sealed class HubTraffic
{
    private readonly List<Site> sites;
    private readonly List<int> hubs;
    private readonly SiteAttacher attacher;
    private readonly double defaultGbps;
    private readonly Findings findings;
    private readonly int[] demandSites;

    // By site, the hub that its own field names.
    private readonly Dictionary<int, int> namedHubs;

    public HubTraffic(SiteList list, SiteAttacher attacher, double defaultGbps, Findings findings)
    {
        sites = list.Sites;
        hubs = list.Hubs;
        this.attacher = attacher;
        this.defaultGbps = defaultGbps;
        this.findings = findings;
        demandSites = [.. Enumerable.Range(0, sites.Count).Except(hubs)];
        namedHubs = FindNamedHubs();
    }

    public Traffic Attach(RadioOffer radio)
    {
        var hubsByComponent = HubNetworks.Attach(sites, hubs, attacher, SitesThatMayUse, findings);
        List<Demand> demands = [];
        foreach (int site in demandSites)
        {
            if (AttachSite(site, hubsByComponent) is { } destinations)
                demands.Add(new Demand(site, destinations, GbpsOf(site)));
        }

        var networks = hubsByComponent.Values;
        var wiredHubs = networks.SelectMany(network => network);
        var links = radio.IsOffered ? LinkStrandedSites(new RadioHosts(sites, demands, wiredHubs, radio)) : [];
        LeaveIdleHubs(networks, demands, links);
        return new Traffic(sites, hubs, demands, ListUplinks(networks))
        {
            RadioLinks = links,
            RadioDelay = radio.Delay,
        };
    }

    private double GbpsOf(int site) => sites[site].Demand ?? defaultGbps;

    private IEnumerable<int> SitesThatMayUse(int hub) =>
        demandSites.Where(site => hub == hubs[0] || namedHubs.GetValueOrDefault(site, hub) == hub);

    private Dictionary<int, int> FindNamedHubs()
    {
        var naming = demandSites.Where(site => sites[site].HubName.Length > 0).ToList();
        if (hubs.Count == 1 && naming.Count > 0)
        {
            findings.Note(
                $"The sites' hub field is not used, as {sites[hubs[0]]} is the only hub. "
                    + "Name the others with --hub or --hubs."
            );
            return [];
        }

        const string Advice = "Add it with --hub, or empty the site's hub field.";
        var finder = new SiteFinder(sites, hubs, "hub");
        return naming.ToDictionary(site => site, site => finder.Find(sites[site].HubName, sites[site].Origin, Advice));
    }

    /// <summary>Gives the hubs that the site may go to, or null if it joins no road that leads to one.</summary>
    private int[]? AttachSite(int site, OrderedDictionary<int, int[]> hubsByComponent)
    {
        if (namedHubs.TryGetValue(site, out int hub))
            return TryJoinNamedHub(site, hub) ? [hub] : null;

        string goal = hubs.Count > 1 ? "any hub" : "the hub";
        if (!TryJoin(site, [.. hubsByComponent.Keys], goal))
            return null;
        return hubsByComponent[attacher.ComponentOf(site)!.Value];
    }

    private bool TryJoinNamedHub(int site, int hub)
    {
        if (attacher.ComponentOf(hub) is { } component)
            return TryJoin(site, [component], $"its hub {sites[hub]}");
        attacher.LeaveUnserved(site, $"Its hub {sites[hub]} has no road.");
        return false;
    }

    private bool TryJoin(int site, int[] components, string goal)
    {
        if (attacher.TryJoin(site, components))
            return true;
        attacher.LeaveUnreachable(site, components, goal);
        return false;
    }

    /// <summary>A site that no road reaches may still be in range of one that is wired.</summary>
    private List<RadioAssignment> LinkStrandedSites(RadioHosts hosts)
    {
        List<RadioAssignment> links = [];
        foreach (int site in demandSites)
        {
            if (sites[site].Place is null || attacher.Reasons[site] is null)
                continue;
            int[] destinations = namedHubs.TryGetValue(site, out int hub) ? [hub] : [.. hubs];
            var guest = new Demand(site, destinations, GbpsOf(site));
            if (hosts.FindFor(guest) is not [int nearest, ..])
                continue;
            links.Add(new RadioAssignment(guest, nearest));
            attacher.ServeWithoutRoad(site);
        }
        return links;
    }

    /// <summary>A hub that can reach no other, and that no site goes to, has nothing to connect.</summary>
    private void LeaveIdleHubs(IEnumerable<int[]> networks, List<Demand> demands, List<RadioAssignment> links)
    {
        var needed = demands.SelectMany(demand => demand.Destinations).ToHashSet();
        needed.UnionWith(links.Select(link => link.Host));
        foreach (int[] network in networks)
        {
            if (network is [int onlyHub] && !needed.Contains(onlyHub))
                attacher.LeaveUnserved(onlyHub, "No other site can reach it by road.");
        }
    }

    private List<TrafficFlow> ListUplinks(IEnumerable<int[]> networks)
    {
        List<TrafficFlow> uplinks = [];
        foreach (int[] network in networks)
        {
            foreach (int hub in network.Skip(1))
                uplinks.Add(new TrafficFlow(hub, network[0], GbpsOf(hub)));
        }
        return uplinks;
    }
}
