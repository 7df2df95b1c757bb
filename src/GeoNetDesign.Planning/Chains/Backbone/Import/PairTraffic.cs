using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Joins sites to the roads where they are connected in pairs.</summary>
internal sealed class PairTraffic(SiteList list, List<TrafficFlow> pairs, SiteAttacher attacher, Findings findings)
{
    public const string PairlessReason = "It is in no pair.";

    private const int MostPartnersNamed = 3;

    private readonly List<Site> sites = list.Sites;
    private readonly ILookup<int, int> partners = pairs
        .SelectMany(pair => new[] { pair, pair with { From = pair.To, To = pair.From } })
        .ToLookup(pair => pair.From, pair => pair.To);

    public Traffic Attach()
    {
        AttachGroups();
        var served = pairs.FindAll(IsJoinedByRoad);
        var servedSites = EndsOf(served).ToHashSet();
        LeaveOthers(servedSites);
        ReportLostPairs(served);
        foreach (int hub in list.Hubs.Where(hub => !partners.Contains(hub)))
            findings.Warn($"{sites[hub]} is in no pair, so it is not made a hub.");

        var hubs = list.Hubs.FindAll(servedSites.Contains);
        var demands = served.ConvertAll(pair => new Demand(pair.From, [pair.To], pair.Gbps));
        return new Traffic(sites, hubs, demands, Uplinks: []) { IsPairs = true };
    }

    private static IEnumerable<int> EndsOf(IEnumerable<TrafficFlow> flows) =>
        flows.SelectMany(pair => new[] { pair.From, pair.To });

    private bool IsJoinedByRoad(TrafficFlow pair) =>
        attacher.ComponentOf(pair.From) is { } component && component == attacher.ComponentOf(pair.To);

    /// <summary>
    /// Sites that are linked by pairs share the roads that suit most of them. Those left over try again among
    /// themselves.
    /// </summary>
    private void AttachGroups()
    {
        var open = pairs;
        while (open.Count > 0)
        {
            var linked = new DisjointSets(sites.Count);
            foreach (var pair in open)
                linked.Join(pair.From, pair.To);
            foreach (var group in open.GroupBy(pair => linked.Find(pair.From)))
                AttachGroup(group);
            open = pairs.FindAll(pair => !attacher.IsDecided(pair.From) && !attacher.IsDecided(pair.To));
        }
    }

    private void AttachGroup(IEnumerable<TrafficFlow> group)
    {
        var pairCounts = EndsOf(group).CountBy(site => site);
        int[] members = [.. pairCounts.OrderByDescending(count => count.Value).Select(count => count.Key)];
        int busiest = members[0];
        if (attacher.FindBestComponent(busiest, members) is not { } component)
        {
            attacher.LeaveUnreachable(busiest, [], "its partners");
            return;
        }
        foreach (int site in members)
            attacher.TryJoin(site, [component]);
    }

    private void LeaveOthers(HashSet<int> servedSites)
    {
        // Leaving a site takes it off its road, so the components are noted first.
        int?[] components = [.. Enumerable.Range(0, sites.Count).Select(attacher.ComponentOf)];
        for (int site = 0; site < sites.Count; site++)
        {
            if (!servedSites.Contains(site))
                Leave(site, components);
        }
    }

    private void Leave(int site, int?[] components)
    {
        if (!partners.Contains(site))
        {
            attacher.LeaveUnserved(site, PairlessReason);
            return;
        }

        string goal = Spelling.List(partners[site].Distinct().Select(partner => sites[partner]), MostPartnersNamed);
        var partnerComponents = partners[site].Select(partner => components[partner]).OfType<int>().Distinct();
        if (components[site] is null)
            attacher.LeaveUnreachable(site, partnerComponents, goal);
        else
            attacher.LeaveUnserved(site, $"No road leads to {goal}.");
    }

    private void ReportLostPairs(List<TrafficFlow> served)
    {
        foreach (var lost in pairs.Except(served))
        {
            var from = sites[lost.From];
            var to = sites[lost.To];
            string message = $"The pair {from} to {to} is not connected: no road joins them.";
            findings.AddProblem(Severity.Error, message, from.Place ?? to.Place);
        }

        int lostCount = pairs.Count - served.Count;
        if (lostCount == 0)
            return;
        findings.Warn($"{Spelling.Count(lostCount, "pair is", "pairs are")} not connected. See the problems layer.");
    }
}
