using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>The cables and equipment of an earlier phase, on the edges and nodes of this one's graph.</summary>
internal sealed class EarlierFibre(RoadGraph roads, double meridian, BackboneCatalogue catalogue)
{
    private readonly Dictionary<int, int[]> cablesByEdge = [];

    /// <summary>The equipment at each node, by its kind in the solvers' catalogue.</summary>
    public HashSet<NodeEquipment> Installed { get; } = [];

    /// <summary>Their numbers of fibres, the largest first.</summary>
    public int[] CablesOn(int edge) => cablesByEdge.GetValueOrDefault(edge, []);

    public void Add(BackboneNetwork phase, FacilityTerms shelters)
    {
        AddCables(phase);
        AddEquipment(phase, [.. shelters.Sites.Keys]);
    }

    private void AddCables(BackboneNetwork phase)
    {
        var trenches = phase.Trenches;
        var index = new SegmentIndex(trenches.Select(trench => trench.Points.Around(meridian)));
        var sizesByTrench = ReusableSizesByTrench(phase);
        for (int edge = 0; edge < roads.Graph.Edges.Length; edge++)
        {
            if (roads.RouteCostOf(edge).Construction != Construction.Existing)
                continue;
            int found = FindTrenchAlong(edge, index);
            if (found >= 0)
                cablesByEdge[edge] = [.. sizesByTrench[trenches[found].Id].OrderDescending()];
        }
    }

    private int FindTrenchAlong(int edge, SegmentIndex trenches)
    {
        var ends = roads.Graph.Edges[edge];
        var shape = roads.ShapeOf(new Run(ends.From, ends.To, [edge]));
        return trenches.Along(shape[0], shape[1], Reuse.SamePlace);
    }

    private ILookup<string, int> ReusableSizesByTrench(BackboneNetwork phase)
    {
        var laid =
            from cable in phase.Cables.Where(IsReusable)
            from trenchId in cable.TrenchIds
            select KeyValuePair.Create(trenchId, cable.Fibres);
        return laid.ToLookup(entry => entry.Key, entry => entry.Value);
    }

    /// <summary>A span with cables of its own cannot use an earlier phase's.</summary>
    private bool IsReusable(BackboneCable cable) =>
        catalogue.IsSpliced && !cable.IsLeased && catalogue.Cables.PriceOf(cable.Fibres) is not null;

    private void AddEquipment(BackboneNetwork phase, int[] shelterNodes)
    {
        var places = new SegmentIndex(shelterNodes.Select(node => new[] { roads.PlaceOf(node) }));
        var kindsByType = OfferedKindsByType();
        foreach (var shelter in phase.Shelters)
        {
            int found = places.Nearest(shelter.Points[0].Around(meridian), Reuse.SamePlace);
            if (found < 0)
                continue;
            foreach (int kind in shelter.Equipment.SelectMany(type => kindsByType[type]))
                Installed.Add(new NodeEquipment(shelterNodes[found], kind));
        }
    }

    private ILookup<EquipmentType, int> OfferedKindsByType()
    {
        var kinds = catalogue.ForSolvers;

        EquipmentType TypeOf(int kind)
        {
            var sides = kinds.Sides(kind);
            return catalogue.OfferBetween(sides.From, sides.To).Type;
        }

        var offered = Enumerable.Range(0, kinds.Kinds).Where(kind => kinds.DelayOf(kind) < Catalogue.NotOffered);
        return offered.ToLookup(TypeOf);
    }
}
