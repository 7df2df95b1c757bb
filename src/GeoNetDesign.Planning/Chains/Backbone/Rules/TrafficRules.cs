using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>Traffic goes where its sites say, and adds up from them to the connections and the spans.</summary>
internal sealed class TrafficRules(BackboneNetwork network, Verifier verifier)
{
    private readonly Dictionary<string, BackboneSite> sites = network.Sites.ById();
    private readonly ILookup<string, RadioLink> linksOfGuest = network.RadioLinks.ToLookup(link => link.GuestId);
    private readonly ILookup<string, RadioLink> linksToHost = network.RadioLinks.ToLookup(link => link.HostId);
    private readonly ILookup<string, Connection> mainsFrom = Mains(network).ToLookup(main => main.FromSiteId);
    private readonly ILookup<string, Connection> mainsTo = Mains(network).ToLookup(main => main.ToSiteId);

    public void Check()
    {
        bool goesToHubs = network.Sites.Any(site => site.HasHub);
        foreach (var site in network.Sites)
        {
            if (!site.IsServed)
                CheckUnserved(site);
            else if (goesToHubs)
                CheckWayToHub(site);
            else
                CheckPairs(site);
        }
        CheckSpares();
        CheckSpans();
    }

    private static IEnumerable<Connection> Mains(BackboneNetwork network) =>
        network.Connections.Where(connection => connection.Role == ConnectionRole.Main);

    private static Flow FlowOf(Connection route) => new(route.FromSiteId, route.ToSiteId, route.Gbps);

    private void RequireSum(double stated, List<double> parts, string rule, Element element)
    {
        // Each of the parts may have been rounded too.
        double sum = parts.Sum();
        bool isTheirSum = Math.Abs(stated - sum) <= BackboneRules.GbpsTolerance * (1 + parts.Count);
        verifier.Require(isTheirSum, rule, element, () => $"{stated:0.######} against {sum:0.######} Gbps");
    }

    private void CheckUnserved(BackboneSite site)
    {
        bool isWired = mainsFrom.Contains(site.Id) || mainsTo.Contains(site.Id);
        bool isConnected = isWired || linksOfGuest.Contains(site.Id);
        verifier.Require(!isConnected && !site.HasHub, "an unserved site has no hub and no connection", site);
    }

    private void CheckWayToHub(BackboneSite site)
    {
        const string Rule = "a site's traffic goes to the hub that it names";
        List<string> destinations =
        [
            .. mainsFrom[site.Id].Select(main => main.ToSiteId),
            .. linksOfGuest[site.Id].Select(HubIdBehind),
        ];
        if (!site.HasHub)
        {
            verifier.Require(site.IsHub && destinations.Count == 0, Rule, site);
            return;
        }

        bool isAHub = sites.GetValueOrDefault(site.HubId) is { IsHub: true, IsServed: true };
        if (!verifier.Require(isAHub && destinations.SequenceEqual([site.HubId]), Rule, site))
            return;

        List<double> gathered =
        [
            site.Gbps ?? 0,
            .. linksToHost[site.Id].Select(link => link.Gbps),
            .. mainsTo[site.Id].Select(main => main.Gbps),
        ];
        foreach (var main in mainsFrom[site.Id])
            RequireSum(main.Gbps, gathered, "a connection carries just what its site asks for and gathers", site);
    }

    private string HubIdBehind(RadioLink link) =>
        sites.GetValueOrDefault(link.HostId) is { IsHub: false } host ? host.HubId : link.HostId;

    private void CheckPairs(BackboneSite site)
    {
        List<double> pairs = [.. mainsFrom[site.Id].Concat(mainsTo[site.Id]).Select(main => main.Gbps)];
        RequireSum(site.Gbps ?? 0, pairs, "a site without a hub states the traffic of its pairs", site);
        verifier.Require(!linksOfGuest.Contains(site.Id), "a site on a radio link names its hub", site);
    }

    private void CheckSpares()
    {
        var flows = Mains(network).Select(FlowOf).ToHashSet();
        foreach (var spare in network.Connections.Where(connection => connection.Role == ConnectionRole.Spare))
            verifier.Require(flows.Contains(FlowOf(spare)), "a spare route has the traffic of a main one", spare);
    }

    private void CheckSpans()
    {
        var hops = network.Connections.SelectMany(
            connection => connection.SpanIds,
            (connection, spanId) => KeyValuePair.Create(spanId, connection.Gbps)
        );
        var gbpsBySpanId = hops.ToLookup(hop => hop.Key, hop => hop.Value);
        foreach (var span in network.Spans)
            RequireSum(span.Gbps, [.. gbpsBySpanId[span.Id]], "a span states the traffic of its connections", span);
    }

    private readonly record struct Flow(string FromSiteId, string ToSiteId, double Gbps);
}
