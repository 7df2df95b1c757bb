using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>The cables and equipment of an earlier phase, on the edges and nodes of this one's graph.</summary>
internal sealed class EarlierFibre
{
    private readonly Dictionary<int, int[]> cables = [];

    public EarlierFibre(
        ExistingPlant plant,
        RoadGraph roads,
        double meridian,
        FacilityTerms shelters,
        BackbonePrices prices
    )
    {
        if (plant.Earlier.LastOrDefault(phase => phase.Chain == BackboneChain.Chain)?.Design is not { } before)
            return;
        var trenches = before[CommonLayers.Trenches].Rows;
        var index = new SegmentIndex(trenches.Select(trench => trench.Points.Around(meridian)));
        var laid = before[BackboneLayers.Cables]
            .Rows.Where(cable =>
                prices.IsSpliced && !cable.Flag("leased") && prices.Cables.PriceOf(cable.Number("fibres")) is not null
            )
            .SelectMany(cable => cable.List("trenches").Select(trench => (trench, Fibres: (int)cable.Number("fibres"))))
            .ToLookup(each => each.trench, each => each.Fibres);
        foreach (
            var (e, edge) in roads
                .Graph.Edges.ToArray()
                .Index()
                .Where(each => roads.RouteCostOf(each.Index).Kind == "existing")
        )
        {
            var shape = roads.ShapeOf(new Run(edge.From, edge.To, [e]));
            if (index.Along(shape[0], shape[1], Reuse.SamePlace) is >= 0 and int trench)
                cables[e] = [.. laid[trenches[trench].Text("id")].OrderDescending()];
        }

        int[] nodes = [.. shelters.Sites.Keys];
        var places = new SegmentIndex(nodes.Select(node => new[] { roads.PlaceOf(node) }));
        var kinds = Enumerable
            .Range(0, prices.Catalogue.Kinds)
            .Where(kind => prices.Catalogue.DelayOf(kind) < Solvers.Equip.Catalogue.NotOffered)
            .ToLookup(kind =>
                BackbonePrices.Label(prices.Offer(prices.Catalogue.Sides(kind).From, prices.Catalogue.Sides(kind).To))
            );
        foreach (var shelter in before[BackboneLayers.Shelters].Rows)
        {
            if (places.Nearest(shelter.Points[0].Around(meridian), Reuse.SamePlace) is >= 0 and int place)
                Installed.UnionWith(
                    shelter.List("equipment").SelectMany(label => kinds[label]).Select(kind => (nodes[place], kind))
                );
        }
    }

    public HashSet<(int Node, int Kind)> Installed { get; } = [];

    /// <summary>Their sizes, the largest first.</summary>
    public int[] CablesOn(int edge) => cables.GetValueOrDefault(edge, []);
}
