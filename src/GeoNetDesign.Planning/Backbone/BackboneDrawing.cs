using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Plants;

namespace GeoNetDesign.Planning.Backbone;

/// <summary>Turns an equipped layout into layers.</summary>
internal sealed class BackboneDrawing(Equipped equipped, Traffic traffic, FacilityTerms terms, BackbonePrices prices)
{
    private readonly Layout layout = equipped.Layout;
    private readonly Solvers.Equip.EquipPlan plan = equipped.Plan.Solution;
    private readonly TrenchPlan trenches = new(
        CommonLayers.Trenches, equipped.Layout.Roads, Enumerable.Range(0, equipped.Layout.Dug.Length).Where(edge => equipped.Layout.Dug[edge]), equipped.Layout.Stops);
    private readonly BackboneStyles styles = new(prices.Technologies);
    private readonly int[] highestOnSpan = new int[equipped.Layout.Spans.Count];

    /// <param name="reasons">Why each unserved site is so.</param>
    /// <param name="problems">The places to look at.</param>
    public IReadOnlyList<Layer> Layers(IReadOnlyList<string?> reasons, IEnumerable<Problem> problems)
    {
        var spans = Spans();
        var (shelters, closures) = SheltersAndClosures();
        return [Sites(reasons), shelters, closures, CommonLayers.ProblemsLayer(problems), new Layer(BackboneLayers.Links), spans, Cables(), trenches.Layer, Connections(spans)];
    }

    private string Names(IEnumerable<int> technologies) => string.Join(',', technologies.Select(t => prices.Technologies[t].Name));

    private Layer Spans()
    {
        var layer = new Layer(BackboneLayers.Spans with { Style = styles.Spans });
        var carried = layout.SpansOf.SelectMany((spans, c) => spans.Select((span, i) => (span, Technology: plan.Technologies[c][i], layout.Connections[c].Gbps)))
            .ToLookup(hop => hop.span);
        foreach (var (span, run) in layout.Spans.Index())
        {
            string technologies = Names(carried[span].Select(hop => hop.Technology).Distinct().Order());
            highestOnSpan[span] = carried[span].Max(hop => hop.Technology);
            trenches.AddLine(layer, "SP", run, plan.Fibres[span], technologies, Names([highestOnSpan[span]]), Math.Round(carried[span].Sum(hop => hop.Gbps), 6));
        }
        return layer;
    }

    private Layer Cables()
    {
        var layer = new Layer(BackboneLayers.Cables with { Style = styles.Cables });
        foreach (var (run, stretch) in layout.Stretches.Zip(layout.Problem.Stretches))
        {
            long left = stretch.Links.Sum(span => plan.Fibres[span]);
            foreach (int fibres in layout.Problem.Cables.SetFor(left).Select(cable => cable.Fibres))
            {
                double price = prices.Cables.First(cable => cable.Fibres == fibres).CostPerLength;
                trenches.AddLine(layer, "C", run, fibres, Math.Min(left, fibres), Names([stretch.Links.Max(span => highestOnSpan[span])]), Units.Cents(stretch.Length * price));
                left -= fibres;
            }
        }
        return layer;
    }

    private (Layer, Layer) SheltersAndClosures()
    {
        Layer shelters = new(BackboneLayers.Shelters with { Style = styles.Shelters }), closures = new(BackboneLayers.Closures);
        HashSet<int> sheltered = [];
        foreach (var (stop, node) in layout.Stops.Index())
        {
            var equipment = plan.EquipmentAt[stop].Select(kind => prices.Offer(kind.From, kind.To)).ToList();
            string highest = Names(plan.EquipmentAt[stop].Select(kind => Math.Max(kind.From, kind.To)).OrderDescending().Take(1));
            if ((equipment.Count > 0 || layout.Shelters.Contains(node)) && sheltered.Add(node))
                trenches.AddPoint(shelters, "SH", node, [terms.NameAt(node), string.Join(',', equipment.Select(BackbonePrices.Label)), highest, .. terms.Values(node, prices.Shelter, equipment.Sum(item => item.Cost))]);
        }
        foreach (int node in layout.Splices.Except(sheltered).Order())
            trenches.AddPoint(closures, "CL", node, Units.Cents(prices.Closure));
        return (shelters, closures);
    }

    private Layer Sites(IReadOnlyList<string?> reasons)
    {
        var hubs = traffic.Hubs.ToHashSet();
        var hubOf = layout.Connections.Where(connection => !traffic.IsPairs && hubs.Contains(connection.To)).ToLookup(connection => connection.From, connection => traffic.Sites[connection.To].Id);
        double?[] asked = traffic.Asked();
        var outcomes = traffic.Sites.Select((site, s) => new SiteOutcome(
            site,
            hubs.Contains(s),
            reasons[s] is null ? trenches.NodeId(layout.Roads.SiteNodes[s]) : null,
            reasons[s],
            [asked[s], hubOf[s].FirstOrDefault()]));
        return SitesLayer.Of(BackboneLayers.Sites, [.. outcomes]);
    }

    private Layer Connections(Layer spans)
    {
        var layer = new Layer(BackboneLayers.Connections);
        foreach (var (c, (from, to, gbps)) in layout.Connections.Index())
        {
            var through = layout.SpansOf[c].Select(span => spans.Rows[span]).ToList();
            layer.Add(
                [], traffic.Sites[from].Id, traffic.Sites[to].Id, gbps, string.Join(',', through.Select(span => span.Text("id"))),
                Names(plan.Technologies[c]), Units.ToQuantity(plan.Delays[c]), Math.Round(through.Sum(span => span.Number("length_m")), 3));
        }
        return layer;
    }
}
