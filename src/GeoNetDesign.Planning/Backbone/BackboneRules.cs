using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Designs;

namespace GeoNetDesign.Planning.Backbone;

/// <summary>The rules of a backbone, tested on its layers: reach, delay, equipment, fibres and every price.</summary>
internal sealed class BackboneRules
{
    private readonly Design design;
    private readonly Verifier verifier;
    private readonly BackbonePrices prices;
    private readonly Dictionary<string, EquipmentOffer> offers;
    private readonly Dictionary<string, string[]> equipmentAt;
    private readonly Dictionary<(string Span, string Technology), long> loads = [];

    private BackboneRules(Design design)
    {
        (this.design, verifier, prices) = (design, new Verifier(design).CheckCommonRules().CheckSitesLieAtNodes(), new BackbonePrices(design.Settings));
        offers = prices.Offers.DistinctBy(BackbonePrices.Label).ToDictionary(BackbonePrices.Label);
        equipmentAt = design[BackboneLayers.Shelters].Rows.DistinctBy(row => row.Text("node")).ToDictionary(row => row.Text("node"), row => row.List("equipment"));
    }

    /// <summary>A connection's load in whole units. One that asks for nothing still needs its fibre.</summary>
    public static long LoadOf(double gbps) => Math.Max(1, Units.Quantity(gbps));

    public static Verifier Check(Design design)
    {
        var rules = new BackboneRules(design);
        rules.CheckConnections();
        rules.CheckSpans();
        rules.CheckCables();
        rules.CheckFacilities();
        return rules.verifier;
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
            }
        }
        foreach (var site in siteLayer.Rows.Where(site => site.Flag("served")))
        {
            verifier.Require(connected.Contains(site.Text("id")), "a served site has a connection", siteLayer, site);
            verifier.Require(site.Text("role") != "hub" || equipmentAt.ContainsKey(site.Text("node")), "a hub has a shelter", siteLayer, site);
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
            if (verifier.Require(held, "a signal regenerates or converts in a shelter with the equipment for it", table, row))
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
            verifier.Require(span.Number("length_m") <= reach + 0.001, "no span exceeds the reach", layer, span);
            verifier.Require(span.Number("fibres_used") == fibres, "a span has the fibres that its load needs", layer, span);
        }
    }

    private void CheckCables()
    {
        var cables = design[BackboneLayers.Cables];
        foreach (var cable in cables.Rows)
            verifier.RequireSized(cables, cable, "fibres", prices.Cables.Select(size => (size.Fibres, size.CostPerLength)), "cable");
        verifier.RequireHeld(design[BackboneLayers.Spans], "fibres_used", cables, "every fibre lies in a cable");
    }

    private void CheckFacilities()
    {
        Layer shelters = design[BackboneLayers.Shelters], closures = design[BackboneLayers.Closures], cables = design[BackboneLayers.Cables];
        foreach (var shelter in shelters.Rows)
        {
            double cost = prices.Shelter + shelter.List("equipment").Sum(item => offers.GetValueOrDefault(item)?.Cost ?? double.NaN);
            verifier.Require(Verifier.SameCost(shelter.Number("cost"), cost), "a shelter costs its building and equipment", shelters, shelter);
        }
        foreach (var closure in closures.Rows)
            verifier.Require(Verifier.SameCost(closure.Number("cost"), prices.Closure), "a closure has the set price", closures, closure);
        if (!prices.IsSpliced)
            return;

        var housed = closures.Rows.Select(closure => closure.Text("node")).Concat(equipmentAt.Keys).ToHashSet();
        var ends = cables.Rows.DistinctBy(cable => cable.Text("trenches")).SelectMany(cable => new[] { (cable, cable.Text("from_node")), (cable, cable.Text("to_node")) });
        foreach (var meeting in ends.GroupBy(end => end.Item2, end => end.cable).Where(meeting => meeting.Count() > 1))
            verifier.Require(housed.Contains(meeting.Key), "cables meet in a shelter or a closure", cables, meeting.First());
    }
}
