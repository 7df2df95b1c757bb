using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>A radio link joins two sites within its range, and its host carries its traffic on.</summary>
internal sealed class RadioRules(BackboneNetwork network, RadioOffer radio, Verifier verifier)
{
    // A host's node may lie a little beside it.
    private const double RangeToleranceMetres = 2;

    private readonly Dictionary<string, BackboneSite> sites = network.Sites.ById();
    private readonly ILookup<string, RadioLink> linksToHost = network.RadioLinks.ToLookup(link => link.HostId);
    private readonly ILookup<string, Connection> fromSite = network.Connections.ToLookup(route => route.FromSiteId);

    public void Check()
    {
        foreach (var link in network.RadioLinks)
        {
            if (!verifier.Require(JoinsItsSites(link), "a radio link joins its two sites", link))
                continue;

            bool isInRange = link.Metres <= radio.Range + RangeToleranceMetres;
            verifier.Require(isInRange, "a radio link is within its range", link);

            bool carriesGuest = (sites[link.GuestId].Gbps ?? 0) == link.Gbps && link.Gbps <= radio.Gbps;
            verifier.Require(carriesGuest, "a radio link carries its site's traffic within its capacity", link);
            verifier.Require(CarriesItsGuests(sites[link.HostId]), "a wired host carries its guests' traffic", link);
        }
    }

    private bool JoinsItsSites(RadioLink link) =>
        sites.GetValueOrDefault(link.GuestId)?.Node == link.FromNode
        && sites.GetValueOrDefault(link.HostId)?.Node == link.ToNode
        && link.SiteIds.SequenceEqual([link.GuestId, link.HostId]);

    private bool CarriesItsGuests(BackboneSite host)
    {
        var onward = fromSite[host.Id];
        if (!onward.Any())
            return host.IsHub;

        double gbps = (host.Gbps ?? 0) + linksToHost[host.Id].Sum(link => link.Gbps);
        return onward.All(connection => connection.Gbps >= gbps - BackboneRules.GbpsTolerance);
    }
}
