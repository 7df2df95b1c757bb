using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Designs;

namespace GeoNetDesign.Planning.Backbone;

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
    private readonly Dictionary<(string Span, string Technology), long> loads = [];

    private BackboneRules(Design design, Verifier verifier)
    {
        (this.design, this.verifier, prices) = (design, verifier.CheckSitesLieAtNodes(), new BackbonePrices(design.Settings));
        offers = prices.Offers.DistinctBy(BackbonePrices.Label).ToDictionary(BackbonePrices.Label);
        equipmentAt = design[BackboneLayers.Shelters].Rows.DistinctBy(row => row.Text("node")).ToDictionary(row => row.Text("node"), row => row.List("equipment"));
    }

    /// <summary>A connection's load in whole units. One that asks for nothing still needs its fibre.</summary>
    public static long LoadOf(double gbps) => Math.Max(1, Units.Quantity(gbps));

    public static void Check(Design design, Verifier verifier)
    {
        var rules = new BackboneRules(design, verifier);
        rules.CheckConnections();
        rules.CheckSpans();
        rules.CheckCables();
    }

    private void CheckConnections()
    {
        Layer table = design[BackboneLayers.Connections], siteLayer = design[CommonLayers.Sites];
        Dictionary<string, Row> sites = Verifier.ById(siteLayer), spans = Verifier.ById(design[BackboneLayers.Spans]);
        HashSet<string> connected = [];
        foreach (var row in table.Rows)
        {
            connected.UnionWith([row.Text("from_site"), row.Text("to_site")]);
            string? NodeOf(string field) => sites.GetValueOrDefault(row.Text(field))?.Text("node");
            string? from = NodeOf("from_site"), to = NodeOf("to_site");
            var nodes = from is null ? null : Verifier.Follow(from, row.List("spans").Select(spans.GetValueOrDefault));
            if (verifier.Require(nodes is not null && nodes[^1] == to, "a connection's spans join its sites", table, row)
                && verifier.Require(row.List("technologies").Length == nodes!.Count - 1, "a connection has a technology for each span", table, row))
            {
                CheckSignal(table, row, nodes);
                CheckReach([.. row.List("spans").Select(span => spans[span])], nodes);
            }
        }
        foreach (var site in siteLayer.Rows.Where(site => site.Flag("served")))
        {
            verifier.Require(connected.Contains(site.Text("id")), "a served site has a connection", siteLayer, site);
            verifier.Require(site.Text("role") != "hub" || equipmentAt.ContainsKey(site.Text("node")), "a hub has a shelter", siteLayer, site);
        }
    }

    /// <summary>Where a shelter is missing, the light has to go on through the next span.</summary>
    private void CheckReach(Row[] spans, List<string> nodes)
    {
        double reach = design.Settings.Get(BackboneSettings.Reach);
        for (int first = 0, last; first < spans.Length; first = last + 1)
        {
            for (last = first; last + 1 < spans.Length && !equipmentAt.ContainsKey(nodes[last + 1]);)
                last++;
            var (run, joints) = (spans[first..(last + 1)], nodes[(first + 1)..(last + 1)]);
            double metres = run.Sum(span => span.Number("length_m"));
            if (run.Length > 1 && toldOf.Add(string.Join(',', run.Select(span => span.Text("id")))))
            {
                verifier.Require(metres <= reach + 0.001, Reach, design[BackboneLayers.Spans], run[0], () =>
                    $"with no shelter at {string.Join(" and ", joints)}, it runs on through {string.Join(" and ", run[1..].Select(span => span.Text("id")))}, {Units.Show(metres)} in all against {Units.Show(reach)}");
            }
        }
    }

    private void CheckSignal(Layer table, Row row, List<string> nodes)
    {
        string spoken = prices.Technologies[0].Name;
        string[] technologies = [spoken, .. row.List("technologies"), spoken];
        long delay = 0;
        foreach (var (i, node) in nodes.Index())
        {
            if ((i == 0 || i == nodes.Count - 1) && technologies[i] == spoken && technologies[i + 1] == spoken)
                continue;
            string needed = BackbonePrices.Label(new EquipmentOffer(technologies[i], technologies[i + 1], 0, 0));
            bool held = offers.ContainsKey(needed) && equipmentAt.GetValueOrDefault(node, []).Contains(needed);
            if (verifier.Require(held, "a signal regenerates or converts in a shelter with the equipment for it", table, row, () => $"{needed} at {node}"))
                delay += Units.Quantity(offers[needed].Delay);
        }
        verifier.Require(delay == Units.Quantity(row.Number("delay")), "delay is that of the equipment passed", table, row);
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
            double fibres = prices.Technologies.Sum(t => Math.Ceiling((double)loads.GetValueOrDefault((span.Text("id"), t.Name)) / Units.Quantity(t.GbpsPerFibre)));
            verifier.Require(span.Number("length_m") <= reach + 0.001, Reach, layer, span, () => $"it is {Units.Show(span.Number("length_m"))} against {Units.Show(reach)}");
            verifier.Require(span.Number("fibres_used") == fibres, "a span has the fibres that its load needs", layer, span);
        }
    }

    private void CheckCables()
    {
        Layer closures = design[BackboneLayers.Closures], cables = design[BackboneLayers.Cables];
        verifier.RequireHeld(design[BackboneLayers.Spans], "fibres_used", cables, "every fibre lies in a cable");
        if (!prices.IsSpliced)
            return;

        var housed = closures.Rows.Select(closure => closure.Text("node")).Concat(equipmentAt.Keys).ToHashSet();
        var ends = cables.Rows.DistinctBy(cable => cable.Text("trenches")).SelectMany(cable => new[] { (cable, cable.Text("from_node")), (cable, cable.Text("to_node")) });
        foreach (var meeting in ends.GroupBy(end => end.Item2, end => end.cable).Where(meeting => meeting.Count() > 1))
            verifier.Require(housed.Contains(meeting.Key), "cables meet in a shelter or a closure", cables, meeting.First());
    }
}
