using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Chains.Backbone.Stages;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Building;

/// <summary>Says what became of each site of a backbone, and draws the radio links between sites.</summary>
internal sealed class SiteBuilder
{
    private readonly BackboneInput input;
    private readonly Traffic traffic;
    private readonly TrenchPlan trenches;
    private readonly HashSet<int> hubs;
    private readonly Dictionary<int, int> hostOfGuest;
    private readonly Dictionary<int, int> hubOfWiredSite;

    public SiteBuilder(BackboneInput input, StagedBackbone staged, TrenchPlan trenches)
    {
        this.input = input;
        this.trenches = trenches;
        traffic = staged.Traffic;
        hubs = [.. traffic.Hubs];
        hostOfGuest = traffic.RadioLinks.ToDictionary(link => link.Guest.From, link => link.Host);
        hubOfWiredSite = traffic.IsPairs ? [] : staged.Flows.ToDictionary(flow => flow.From, flow => flow.To);
    }

    public List<BackboneSite> BuildSites()
    {
        double?[] ownGbps = traffic.ListOwnGbps();
        List<BackboneSite> sites = [];
        foreach (var (position, site) in traffic.Sites.Index())
        {
            var outcome = new BackboneSite { Gbps = ownGbps[position], HubId = FindHubId(position) };
            bool isHub = hubs.Contains(position);
            var described = trenches.DescribeSite(outcome, site, isHub, NodeOf(position), input.Reasons[position]);
            sites.Add(traffic.IsPairs ? described with { DemandSource = null } : described);
        }
        return sites;
    }

    public List<RadioLink> BuildRadioLinks()
    {
        List<RadioLink> links = [];
        foreach (var assignment in traffic.RadioLinks)
            links.Add(BuildRadioLink(assignment.Guest, assignment.Host));
        return links;
    }

    /// <summary>A radio guest has a node of its own off the graph, which a negative number stands for.</summary>
    private int NodeOf(int site) => hostOfGuest.ContainsKey(site) ? ~site : input.Roads.SiteNodes[site];

    private string FindHubId(int site)
    {
        if (hostOfGuest.TryGetValue(site, out int host))
            return hubs.Contains(host) ? traffic.Sites[host].Id : FindHubId(host);
        return hubOfWiredSite.TryGetValue(site, out int hub) ? traffic.Sites[hub].Id : "";
    }

    private RadioLink BuildRadioLink(Demand demand, int hostPosition)
    {
        var guest = traffic.Sites[demand.From];
        var host = traffic.Sites[hostPosition];
        var mast = input.PlaceOfSite(hostPosition);
        GeoPoint[] line = [guest.Place!.Value.Around(mast.X).Rounded(), mast];
        return new RadioLink
        {
            Id = trenches.Ids.Claim<RadioLink>("RL", line),
            Points = line,
            FromNode = trenches.NodeId(NodeOf(demand.From)),
            ToNode = trenches.NodeId(NodeOf(hostPosition)),
            SiteIds = [guest.Id, host.Id],
            GuestId = guest.Id,
            HostId = host.Id,
            Metres = Math.Round(Geodesic.Length(line), 3),
            Gbps = demand.Gbps,
            Cost = Units.RoundToCents(input.Catalogue.Radio.Cost),
        };
    }
}
