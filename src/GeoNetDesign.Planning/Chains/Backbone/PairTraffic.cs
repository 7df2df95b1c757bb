using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Connections between the pairs of a table.</summary>
internal static class PairTraffic
{
    public const string PairlessReason = "It is in no pair.";

    private static readonly string[] FromNames =
    [
        "from",
        "fromsite",
        "fromid",
        "source",
        "origin",
        "sitea",
        "site1",
        "start",
    ];
    private static readonly string[] ToNames =
    [
        "to",
        "tosite",
        "toid",
        "target",
        "destination",
        "siteb",
        "site2",
        "end",
    ];

    public static bool IsHeader(SourceLayer table) =>
        table.FieldLike(FromNames) is not null && table.FieldLike(ToNames) is not null;

    public static List<Connection> Read(
        SourceLayer table,
        IReadOnlyList<Site> sites,
        double defaultGbps,
        Findings findings
    )
    {
        if (!IsHeader(table))
            throw new InputException(
                $"{table.Name} has no columns called from and to, only {Spelling.List(table.Fields)}. Give each pair's two sites under those names."
            );
        string from = table.FieldLike(FromNames)!,
            to = table.FieldLike(ToNames)!;
        string? demand = table.FieldLike(BackboneSettings.Demand.UsualFields);
        var finder = new SiteFinder(sites);
        List<Connection> pairs = [];
        foreach (var (row, gbps) in table.Features.Zip(BackboneSettings.Demand.Read(table, demand, findings)))
        {
            int Find(string field) =>
                finder.Find(row.Text(field), $"{table.Where(row)}, {field}", "Give a site's name or id.");
            var pair = new Connection(Find(from), Find(to), gbps ?? defaultGbps);
            if (pair.From == pair.To)
                throw new InputException(
                    $"{table.Where(row)} connects {sites[pair.From]} to itself. Correct or remove the row."
                );
            pairs.Add(pair);
        }
        findings.Note(
            $"{table.Name}: {Spelling.Count(pairs.Count, "pair")} from '{from}' to '{to}', demand {(demand is null ? "by default" : $"from '{demand}'")}."
        );
        if (sites.Any(site => site.Demand is not null))
            findings.Note("The sites' own demands are not used, as the pairs give the traffic.");
        return pairs.Count > 0
            ? pairs
            : throw new InputException($"{table.Name} lists no pairs. Add a row for each connection.");
    }

    public static Traffic Attach(
        IReadOnlyList<Site> sites,
        IReadOnlyList<int> hubs,
        List<Connection> pairs,
        SiteAttacher attacher,
        Findings findings
    )
    {
        // Sites linked by pairs share the roads that suit most of them; those left over try again among themselves.
        for (
            var open = pairs;
            open.Count > 0;
            open = pairs.FindAll(pair => !attacher.IsDecided(pair.From) && !attacher.IsDecided(pair.To))
        )
        {
            var linked = new DisjointSets(sites.Count);
            open.ForEach(pair => linked.Join(pair.From, pair.To));
            foreach (var group in open.GroupBy(pair => linked.Find(pair.From)))
                AttachGroup([.. group], attacher);
        }

        var served = pairs.FindAll(pair =>
            attacher.ComponentOf(pair.From) is { } component && component == attacher.ComponentOf(pair.To)
        );
        var partners = pairs
            .SelectMany(pair => new[] { (pair.From, pair.To), (pair.To, pair.From) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        var ends = served.SelectMany(pair => new[] { pair.From, pair.To }).ToHashSet();
        var components = Enumerable.Range(0, sites.Count).Select(attacher.ComponentOf).ToList();
        foreach (int site in Enumerable.Range(0, sites.Count).Where(site => !ends.Contains(site)))
        {
            string goal = Spelling.List(partners[site].Distinct().Select(partner => sites[partner]), 3);
            if (!partners.Contains(site))
                attacher.Leave(site, PairlessReason);
            else if (components[site] is not null)
                attacher.Leave(site, $"No road leads to {goal}.");
            else
                attacher.GiveUp(
                    site,
                    partners[site].Select(partner => components[partner]).OfType<int>().Distinct(),
                    goal
                );
        }
        foreach (var lost in pairs.Except(served))
        {
            string message = $"The pair {sites[lost.From]} to {sites[lost.To]} is not connected: no road joins them.";
            findings.Mark(Severity.Error, message, sites[lost.From].Place ?? sites[lost.To].Place);
        }
        if (served.Count < pairs.Count)
            findings.Warn(
                $"{Spelling.Count(pairs.Count - served.Count, "pair is", "pairs are")} not connected. See the problems layer."
            );
        foreach (int idle in hubs.Where(hub => !partners.Contains(hub)))
            findings.Warn($"{sites[idle]} is in no pair, so it is not made a hub.");
        return new Traffic(
            sites,
            [.. hubs.Where(ends.Contains)],
            [.. served.Select(pair => new Demand(pair.From, [pair.To], pair.Gbps))],
            []
        )
        {
            IsPairs = true,
        };
    }

    private static void AttachGroup(List<Connection> pairs, SiteAttacher attacher)
    {
        int[] members =
        [
            .. pairs
                .SelectMany(pair => new[] { pair.From, pair.To })
                .CountBy(site => site)
                .OrderByDescending(site => site.Value)
                .Select(site => site.Key),
        ];
        if (attacher.BestComponent(members[0], members) is not { } component)
        {
            attacher.GiveUp(members[0], [], "its partners");
            return;
        }
        foreach (int site in members)
            attacher.TryJoin(site, [component]);
    }
}
