using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Planning.Checking;

internal static class Remeasuring
{
    /// <summary>The design with each length as it measures, and each cost as its parts come to. What no catalogue offers keeps its stated cost.</summary>
    public static Design Remeasured(this StoredDesign stored)
    {
        var pricing = stored.Chain.Pricing(stored.Design.Settings);
        var design = stored.Design with
        {
            Layers = [.. stored.Design.Layers.Select(layer => Remeasured(layer, pricing))],
        };
        return design with { Bill = Bill.Of(design, pricing) };
    }

    private static Layer Remeasured(Layer stated, Pricing pricing)
    {
        var layer = new Layer(stated.Schema);
        foreach (var old in stated.Rows)
        {
            layer.Add(old.Points, [.. old.Values]);
            var row = layer.Rows[^1];
            if (
                layer.Schema.Kind == LayerKind.Lines
                && layer.Has("length_m")
                && Geodesic.Length(row.Points) is var metres
                && !Verifier.IsAsLong(row, metres)
            )
                row.Set("length_m", Math.Round(metres, 3));
            if (
                layer.Has("cost")
                && Bill.CostOf(layer, row, pricing) is var cost
                && !double.IsNaN(cost)
                && !Verifier.SameCost(cost, row.Number("cost"))
            )
                row.Set("cost", cost);
        }
        return layer;
    }
}
