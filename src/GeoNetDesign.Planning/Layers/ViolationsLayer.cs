using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;

namespace GeoNetDesign.Planning.Layers;

/// <summary>The violations that <c>geonet check</c> finds, as points.</summary>
internal static class ViolationsLayer
{
    public static LayerSchema Schema { get; } =
        new(
            "violations",
            "Violations",
            LayerKind.Points,
            [Fields.Id, Fields.Text("layer"), Fields.Text("feature"), Fields.Text("rule"), Fields.Text("detail")]
        )
        {
            Group = LayerGroups.Findings,
            Style = new Style([new Look("Breaks a rule", Symbol.Triangle, Palette.Alarm, Size: 6)])
            {
                Labels = [new Label("rule", FromScale: 1e8) { Colour = Palette.Alarm, Bold = true }],
            },
        };

    public static Layer Write(IEnumerable<Violation> violations)
    {
        var layer = new Layer(Schema);
        foreach (var violation in violations)
        {
            GeoPoint[] points = violation.Place is { } place ? [place] : [];
            string id = $"V{layer.Rows.Count + 1}";
            layer.Add(points, id, violation.Layer, violation.Feature, violation.Rule, violation.Detail);
        }
        return layer;
    }
}
