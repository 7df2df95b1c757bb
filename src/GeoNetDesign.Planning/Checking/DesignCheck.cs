using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using static GeoNetDesign.Planning.Layers.CommonLayers;

namespace GeoNetDesign.Planning.Checking;

/// <summary>The verifier's verdict on a stored design: on what its fields state, and on what its geometry measures.</summary>
internal sealed class DesignCheck
{
    public DesignCheck(StoredDesign stored)
    {
        Measured = stored.Remeasured();
        DesignedCost =
            stored.Summary["total_cost"] is { } total && total.GetValueKind() == JsonValueKind.Number
                ? (double)total
                : null;
        var stated = stored.Chain.Verify(stored.Design).Violations;
        var told = stated.Select(violation => (violation.Layer, violation.Feature, violation.Rule)).ToHashSet();
        bool isStale = stored
            .Design.Layers.Zip(Measured.Layers)
            .Any(layers =>
                layers
                    .First.Rows.Zip(layers.Second.Rows)
                    .Any(rows => !rows.First.Values.SequenceEqual(rows.Second.Values))
            );
        var measured = isStale
            ? stored
                .Chain.Verify(Measured with { Bill = [] })
                .Violations.Where(violation => !told.Contains((violation.Layer, violation.Feature, violation.Rule)))
            : [];

        // One edit can break a rule for every connection that passes it. The few that have a place say most.
        var all = stored
            .Unreadable.Concat(stated)
            .Concat(measured)
            .Distinct()
            .GroupBy(violation => (violation.Layer, violation.Rule));
        Violations = [.. all.OrderBy(rule => rule.First().Place is null).SelectMany(rule => rule)];
    }

    public static LayerSchema Schema { get; } =
        new(
            "violations",
            "Violations",
            LayerKind.Points,
            [Id, Text("layer"), Text("feature"), Text("rule"), Text("detail")]
        )
        {
            Group = "Findings",
            Style = new([new("Breaks a rule", Symbol.Triangle, Palette.Alarm, 6)])
            {
                Labels = [new("rule", 1e8) { Colour = Palette.Alarm, Bold = true }],
            },
        };

    public static MapFiles Files { get; } = new("check", "Design check", [Schema]);

    public Design Measured { get; }

    public double? DesignedCost { get; }

    public IReadOnlyList<Violation> Violations { get; }

    public Layer ToLayer()
    {
        var layer = new Layer(Schema);
        foreach (var violation in Violations)
            layer.Add(
                violation.Place is { } place ? [place] : [],
                $"V{layer.Rows.Count + 1}",
                violation.Layer,
                violation.Feature,
                violation.Rule,
                violation.Detail
            );
        return layer;
    }

    public JsonObject ToJson() =>
        Summary.ObjectOf([
            ("format", Summary.Format),
            ("chain", Measured.Chain),
            ("total_cost", Measured.TotalCost),
            ("designed_cost", DesignedCost),
            ("costs", Summary.ObjectOf(Measured.Costs.Select(item => (item.Layer.Schema.Name, (object?)item.Cost)))),
            (
                "violations",
                Violations.Select(violation =>
                    Summary.ObjectOf([
                        ("layer", violation.Layer),
                        ("feature", violation.Feature),
                        ("rule", violation.Rule),
                        ("detail", violation.Detail),
                        (
                            "place",
                            violation.Place?.Around(0).Rounded() is { } place ? new[] { place.X, place.Y } : null
                        ),
                    ])
                )
            ),
        ]);
}
