using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Which sites are to have a second route: all of them, or as many as a budget allows.</summary>
internal sealed record Protection(IReadOnlySet<int> GeometryKind, double? Share)
{
    public static Protection Read(SiteList list, SettingValues settings, Findings findings)
    {
        var (choice, share) = (settings.Get(BackboneSettings.Protect), settings.Get(BackboneSettings.ProtectBudget));
        string? field = settings.Get(BackboneSettings.ProtectField) is { Length: > 0 } named
            ? list.Layer.Field(named, settings.SourceOf(BackboneSettings.ProtectField))
            : null;
        bool IsMarked(Site site) =>
            site.Record?.Text(field) is { Length: > 0 } text
            && (
                Spelling.Truth(text)
                ?? throw new InputException(
                    $"{site.Origin}: {field} is '{text}', which does not say whether to protect it. Write yes or no, or leave it empty."
                )
            );
        var all = Enumerable.Range(0, list.Sites.Count);
        HashSet<int> wanted =
        [
            .. choice == "all" || (choice == "none" && field is null && share is not null) ? all
            : choice == "hubs" ? list.Hubs
            : [],
            .. all.Where(site => IsMarked(list.Sites[site])),
        ];
        if (field is not null && !list.Sites.Exists(IsMarked))
            findings.Warn($"{list.Layer.Name}: '{field}' says yes for no site, so it protects none.");
        return new(wanted, share) { IsChosen = choice != "none" || field is not null };
    }

    /// <summary>Whether the planner chose the sites, and did not just give a budget for any.</summary>
    public bool IsChosen { get; private init; }

    public bool IsRequired(int site) => Share is null && GeometryKind.Contains(site);

    /// <summary>The sites keep their nearest lateral, and get another to a ring of roads. Whatever they go to needs two as well.</summary>
    public void GiveEntries(Traffic traffic, RoadNetwork roads, SiteAttacher attacher, SettingValues settings)
    {
        var ends = traffic
            .Demands.Where(demand =>
                GeometryKind.Contains(demand.From) || (traffic.IsPairs && GeometryKind.Contains(demand.To[0]))
            )
            .SelectMany(demand => demand.To.Append(demand.From));
        int[] sites =
        [
            .. ends.Concat(GeometryKind.Count > 0 ? traffic.Hubs : [])
                .Distinct()
                .Where(site => attacher.Attachments[site] is not null),
        ];
        var entries = sites.Length > 0 ? new TwoEntries(roads, settings.Get(BackboneSettings.EntryGap)) : null;
        foreach (int site in sites)
        {
            var own = attacher.Attachments[site]!.Value;
            if (entries!.For(own, settings.Get(SiteSettings.MaxLateral)) is var (first, second))
                attacher.Join(
                    site,
                    own.Tap,
                    first.Segment == own.Tap.Segment || first.Metres <= own.Tap.Metres + RoadGraphBuilder.SameSpot
                        ? second
                        : first
                );
        }
    }

    /// <summary>For each wanted site or pair, the connections that must have a spare, and its own traffic.</summary>
    public List<Prize> Prizes(Traffic traffic, Connection[] connections)
    {
        var uplinkOf = Enumerable
            .Range(traffic.Demands.Count, traffic.Uplinks.Count)
            .ToDictionary(c => connections[c].From);
        double[] own =
        [
            .. traffic.Demands.Select(demand => demand.Gbps),
            .. traffic.Uplinks.Select(uplink => uplink.Gbps),
        ];
        return
        [
            .. connections
                .Index()
                .Where(each =>
                    GeometryKind.Contains(each.Item.From) || (traffic.IsPairs && GeometryKind.Contains(each.Item.To))
                )
                .Select(each => new Prize(
                    Math.Max(1e-6, own[each.Index]),
                    uplinkOf.TryGetValue(each.Item.To, out int uplink) ? [uplink, each.Index] : [each.Index]
                )),
        ];
    }

    /// <summary>Tells of the sites that had to be protected and are not, or not all the way.</summary>
    public void Report(Layer sites, Findings findings)
    {
        var exposed = sites
            .Rows.Where((site, s) => IsRequired(s) && site.Number("unprotected_m") > 0)
            .OrderByDescending(site => site.Number("unprotected_m"))
            .ToList();
        static string NameOf(Row site) => site.Text("name") is { Length: > 0 } name ? name : site.Text("id");
        foreach (var site in exposed)
            findings.Mark(
                Severity.Warning,
                $"{NameOf(site)} depends on {Units.Show(site.Number("unprotected_m"))} of trench: no way round that was found within the reach and the delay limit.",
                site.Points[0]
            );
        if (exposed is [var worst, ..])
        {
            findings.Warn(
                $"{Spelling.Count(exposed.Count, "site is", "sites are")} not protected all the way, as the roads have no second way there, or none was found within the rules. "
                    + $"The most exposed is {NameOf(worst)}, along {Units.Show(worst.Number("unprotected_m"))}. See the problems layer."
            );
        }
    }
}
