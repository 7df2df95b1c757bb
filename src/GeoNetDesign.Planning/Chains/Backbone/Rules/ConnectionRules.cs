using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>Follows each connection over its spans, and requires that every served site has one.</summary>
internal sealed class ConnectionRules(BackboneNetwork network, SignalRules signals, ReachRules reach, Verifier verifier)
{
    private const double LengthToleranceMetres = 0.01;

    private readonly Dictionary<string, BackboneSite> sites = network.Sites.ById();
    private readonly Dictionary<string, OpticalSpan> spans = network.Spans.ById();
    private readonly HashSet<string> radioHosts = [.. network.RadioLinks.Select(link => link.HostId)];

    public void Check(RadioOffer radio)
    {
        foreach (var connection in network.Connections)
            CheckConnection(connection, radio);
        CheckServedSites();
    }

    private void CheckConnection(Connection connection, RadioOffer radio)
    {
        var start = sites.GetValueOrDefault(connection.FromSiteId);
        if (start is { HasHub: true })
            CheckTraffic(connection, start);

        var nodes = FollowSpans(connection, start);
        verifier.Require(nodes is not null, "a connection's spans join its sites", connection);
        if (start is null || nodes is null)
            return;

        CheckLength(connection);
        bool hasTechnologies = connection.Technologies.Length == connection.SpanIds.Length;
        if (!verifier.Require(hasTechnologies, "a connection has a technology for each span", connection))
            return;

        bool startsByRadio = radioHosts.Contains(start.Id) && !start.IsHub;
        signals.CheckSignal(connection, nodes, startsByRadio ? radio.Delay : 0);
        reach.CheckWay(Array.ConvertAll(connection.SpanIds, id => spans[id]), nodes);
    }

    /// <summary>The nodes that it passes. Null unless its spans lead from its first site to its second.</summary>
    private List<string>? FollowSpans(Connection connection, BackboneSite? start)
    {
        if (start is null || !sites.TryGetValue(connection.ToSiteId, out var end))
            return null;
        var nodes = NodeLink.Follow(start.Node, connection.SpanIds.Select(spans.GetValueOrDefault));
        return nodes?[^1] == end.Node ? nodes : null;
    }

    private void CheckLength(Connection connection)
    {
        double metres = connection.SpanIds.Sum(id => spans[id].Metres);
        bool isAsLong = Math.Abs(connection.Metres - metres) <= LengthToleranceMetres;
        verifier.Require(isAsLong, "a connection is as long as its spans", connection, () => $"{metres:N1} m");
    }

    private void CheckTraffic(Connection connection, BackboneSite site)
    {
        bool isCarried = connection.Gbps >= (site.Gbps ?? 0) - BackboneRules.GbpsTolerance;
        string Detail() => $"{connection.Gbps} of {site.Gbps} Gbps";
        verifier.Require(isCarried, "a connection carries its site's traffic", site, Detail);
    }

    private void CheckServedSites()
    {
        HashSet<string> connected =
        [
            .. network.RadioLinks.SelectMany(link => link.SiteIds),
            .. network.Connections.Select(connection => connection.FromSiteId),
            .. network.Connections.Select(connection => connection.ToSiteId),
        ];
        var sheltered = network.Shelters.Select(shelter => shelter.Node).ToHashSet();
        foreach (var site in network.Sites.Where(site => site.IsServed))
        {
            verifier.Require(connected.Contains(site.Id), "a served site has a connection", site);
            verifier.Require(!site.IsHub || sheltered.Contains(site.Node), "a hub has a shelter", site);
        }
    }
}
