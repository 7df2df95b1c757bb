using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>The rules of a backbone, tested on its layers: reach, delay, equipment and fibres.</summary>
internal sealed class BackboneRules
{
    private const string Reach = "no span exceeds the reach";

    private readonly Design design;
    private readonly HashSet<string> toldOf = [];
    private readonly Verifier verifier;
    private readonly BackbonePrices prices;
    private readonly Dictionary<string, EquipmentOffer> offers;
    private readonly Dictionary<string, string[]> equipmentAt;
    private readonly ILookup<string, Row> guests;
    private readonly Dictionary<(string Span, string Technology), long> loads = [];

    private BackboneRules(Design design, Verifier verifier)
    {
        (this.design, this.verifier, prices) = (
            design,
            verifier.CheckSitesLieAtNodes(),
            new BackbonePrices(design.Settings)
        );
        offers = prices.Offers.DistinctBy(BackbonePrices.Label).ToDictionary(BackbonePrices.Label);
        guests = design[BackboneLayers.Links].By("host");
        equipmentAt = design[BackboneLayers.Shelters]
            .Rows.DistinctBy(row => row.Text("node"))
            .ToDictionary(row => row.Text("node"), row => row.List("equipment"));
    }

    /// <summary>A connection's load in whole units. One that asks for nothing still needs its fibre.</summary>
    public static long LoadOf(double gbps) => Math.Max(1, Units.Quantity(gbps));

    public static void Check(Design design, Verifier verifier)
    {
        var rules = new BackboneRules(design, verifier);
        rules.CheckConnections();
        rules.CheckSpans();
        rules.CheckCables();
        rules.CheckLeases();
        rules.CheckLinks();
        rules.CheckCuts();
    }

    private void CheckConnections()
    {
        Layer table = design[BackboneLayers.Connections],
            siteLayer = design[CommonLayers.Sites];
        Dictionary<string, Row> sites = Verifier.ById(siteLayer),
            spans = Verifier.ById(design[BackboneLayers.Spans]);
        HashSet<string> connected = [.. design[BackboneLayers.Links].Rows.SelectMany(link => link.List("sites"))];
        foreach (var row in table.Rows)
        {
            connected.UnionWith([row.Text("from_site"), row.Text("to_site")]);
            string? NodeOf(string field) => sites.GetValueOrDefault(row.Text(field))?.Text("node");
            string? from = NodeOf("from_site"),
                to = NodeOf("to_site");
            var nodes = from is null ? null : Verifier.Follow(from, row.List("spans").Select(spans.GetValueOrDefault));
            if (sites.GetValueOrDefault(row.Text("from_site")) is { } own && own.Text("hub_id").Length > 0)
                verifier.Require(
                    row.Number("gbps") >= own.Number("gbps") - 1e-5,
                    "a connection carries its site's traffic",
                    siteLayer,
                    own,
                    () => $"{row["gbps"]} of {own["gbps"]} Gbps"
                );
            if (
                verifier.Require(
                    nodes is not null && nodes[^1] == to,
                    "a connection's spans join its sites",
                    table,
                    row
                )
                && verifier.Require(
                    row.List("technologies").Length == nodes!.Count - 1,
                    "a connection has a technology for each span",
                    table,
                    row
                )
            )
            {
                CheckSignal(
                    table,
                    row,
                    nodes,
                    guests.Contains(row.Text("from_site")) && sites[row.Text("from_site")].Text("role") != "hub"
                        ? prices.Radio.Delay
                        : 0
                );
                CheckReach([.. row.List("spans").Select(span => spans[span])], nodes);
            }
        }
        foreach (var site in siteLayer.Rows.Where(site => site.Flag("served")))
        {
            verifier.Require(connected.Contains(site.Text("id")), "a served site has a connection", siteLayer, site);
            verifier.Require(
                site.Text("role") != "hub" || equipmentAt.ContainsKey(site.Text("node")),
                "a hub has a shelter",
                siteLayer,
                site
            );
        }
    }

    /// <summary>Where a shelter is missing, the light has to go on through the next span.</summary>
    private void CheckReach(Row[] spans, List<string> nodes)
    {
        double reach = design.Settings.Get(BackboneSettings.Reach);
        for (int first = 0, last; first < spans.Length; first = last + 1)
        {
            for (last = first; last + 1 < spans.Length && !equipmentAt.ContainsKey(nodes[last + 1]); )
                last++;
            var (run, joints) = (spans[first..(last + 1)], nodes[(first + 1)..(last + 1)]);
            double metres = run.Sum(span => span.Number("length_m"));
            if (run.Length > 1 && toldOf.Add(string.Join(',', run.Select(span => span.Text("id")))))
            {
                verifier.Require(metres <= reach + 0.001, Reach, design[BackboneLayers.Spans], run[0], () =>
                    $"with no shelter at {string.Join(" and ", joints)}, it runs on through {string.Join(" and ", run[1..].Select(span => span.Text("id")))}, {Units.Show(metres)} in all against {Units.Show(reach)}"
                );
            }
        }
    }

    private void CheckSignal(Layer table, Row row, List<string> nodes, double gathered)
    {
        string spoken = prices.Technologies[0].Name;
        string[] technologies = [spoken, .. row.List("technologies"), spoken];
        long delay = Units.Quantity(gathered);
        foreach (var (i, node) in nodes.Index())
        {
            if ((i == 0 || i == nodes.Count - 1) && technologies[i] == spoken && technologies[i + 1] == spoken)
                continue;
            string needed = BackbonePrices.Label(new EquipmentOffer(technologies[i], technologies[i + 1], 0, 0));
            bool held = offers.ContainsKey(needed) && equipmentAt.GetValueOrDefault(node, []).Contains(needed);
            if (
                verifier.Require(
                    held,
                    "a signal regenerates or converts in a shelter with the equipment for it",
                    table,
                    row,
                    () => $"{needed} at {node}"
                )
            )
                delay += Units.Quantity(offers[needed].Delay);
        }
        verifier.Require(
            delay == Units.Quantity(row.Number("delay")),
            "delay is that of the equipment passed",
            table,
            row
        );
        verifier.Require(delay <= Units.Quantity(prices.MaxDelay), "delay is within the limit", table, row);
        foreach (var hop in row.List("spans").Zip(row.List("technologies")))
            loads[hop] = loads.GetValueOrDefault(hop) + LoadOf(row.Number("gbps"));
    }

    private void CheckSpans()
    {
        var layer = design[BackboneLayers.Spans];
        double reach = design.Settings.Get(BackboneSettings.Reach);
        foreach (var span in layer.Rows)
        {
            double fibres = prices.Technologies.Sum(t =>
                Math.Ceiling(
                    (double)loads.GetValueOrDefault((span.Text("id"), t.Name)) / Units.Quantity(t.GbpsPerFibre)
                )
            );
            verifier.Require(span.Number("length_m") <= reach + 0.001, Reach, layer, span, () =>
                $"it is {Units.Show(span.Number("length_m"))} against {Units.Show(reach)}"
            );
            verifier.Require(
                span.Number("fibres_used") == fibres,
                "a span has the fibres that its load needs",
                layer,
                span
            );
        }
    }

    private void CheckLeases()
    {
        Layer trenches = design[CommonLayers.Trenches],
            cables = design[BackboneLayers.Cables];
        var byId = Verifier.ById(trenches);
        foreach (var cable in cables.Rows)
            verifier.Require(
                cable
                    .List("trenches")
                    .All(id =>
                        !byId.TryGetValue(id, out var trench) || trench.Text("kind") == "leased" == cable.Flag("leased")
                    ),
                "just the cables on a lease are leased",
                cables,
                cable
            );
        var used = design[BackboneLayers.Spans]
            .Rows.SelectMany(span => span.List("trenches").Select(id => (id, span)))
            .ToLookup(each => each.id, each => each.span.Number("fibres_used"));
        foreach (var lease in trenches.By("kind")["leased"])
            verifier.Require(
                used[lease.Text("id")].Sum() <= lease.Number("strands"),
                "a lease is used within its strands",
                trenches,
                lease,
                () => $"{used[lease.Text("id")].Sum()} of {lease["strands"]}"
            );
    }

    private void CheckLinks()
    {
        var (layer, sites, carried) = (
            design[BackboneLayers.Links],
            Verifier.ById(design[CommonLayers.Sites]),
            design[BackboneLayers.Connections].By("from_site")
        );
        foreach (var link in layer.Rows)
        {
            var (guest, host) = (
                sites.GetValueOrDefault(link.Text("site")),
                sites.GetValueOrDefault(link.Text("host"))
            );
            if (
                !verifier.Require(
                    guest?.Text("node") == link.Text("from_node")
                        && host?.Text("node") == link.Text("to_node")
                        && link.Text("sites") == $"{link["site"]},{link["host"]}",
                    "a radio link joins its two sites",
                    layer,
                    link
                )
            )
                continue;

            // A host's node may lie a little beside it.
            verifier.Require(
                link.Number("length_m") <= prices.Radio.Range + 2,
                "a radio link is within its range",
                layer,
                link
            );
            verifier.Require(
                guest!.Number("gbps") == link.Number("gbps") && link.Number("gbps") <= prices.Radio.Gbps,
                "a radio link carries its site's traffic within its capacity",
                layer,
                link
            );
            double all = host!.Number("gbps") + guests[link.Text("host")].Sum(each => each.Number("gbps"));
            var onward = carried[link.Text("host")];
            verifier.Require(
                (onward.Any() || host.Text("role") == "hub") && onward.All(row => row.Number("gbps") >= all - 1e-5),
                "a wired host carries its guests' traffic",
                layer,
                link
            );
        }
    }

    private void CheckCuts()
    {
        var (losses, trenches, sites) = (
            new CutLosses(design),
            design[CommonLayers.Trenches],
            design[CommonLayers.Sites]
        );
        foreach (
            var (site, exposed) in sites.Rows.Zip(losses.UnprotectedMetres).Where(each => each.First.Flag("protected"))
        )
            verifier.Require(exposed == 0, "a protected site survives any one cut", sites, site, () =>
                $"it depends on {Units.Show(exposed ?? 0)} of trench"
            );
        foreach (
            var (trench, loss) in trenches.Rows.Zip(losses.OfTrench).Where(each => each.First["cut_sites"] is not null)
        )
            verifier.Require(
                trench.Number("cut_sites") == loss.Sites && Math.Abs(trench.Number("cut_gbps") - loss.Gbps) < 1e-4,
                "it states what its cut would lose",
                trenches,
                trench,
                () => $"{loss.Sites:N0} sites"
            );
    }

    private void CheckCables()
    {
        Layer closures = design[BackboneLayers.Closures],
            cables = design[BackboneLayers.Cables];
        verifier.RequireHeld(design[BackboneLayers.Spans], "fibres_used", cables, "every fibre lies in a cable");
        if (!prices.IsSpliced)
            return;

        var housed = closures.Rows.Select(closure => closure.Text("node")).Concat(equipmentAt.Keys).ToHashSet();
        var ends = cables
            .Rows.DistinctBy(cable => cable.Text("trenches"))
            .SelectMany(cable => new[] { (cable, cable.Text("from_node")), (cable, cable.Text("to_node")) });
        foreach (var meeting in ends.GroupBy(end => end.Item2, end => end.cable).Where(meeting => meeting.Count() > 1))
            verifier.Require(
                housed.Contains(meeting.Key),
                "cables meet in a shelter or a closure",
                cables,
                meeting.First()
            );
    }
}
