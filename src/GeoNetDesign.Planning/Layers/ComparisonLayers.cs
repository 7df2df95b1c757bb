using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking.Comparing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>What <c>geonet compare</c> finds, as layers.</summary>
internal static class ComparisonLayers
{
    private static readonly Field[] ChangeFields =
    [
        Fields.Id,
        Fields.Text("change"),
        Fields.Text("in_a"),
        Fields.Text("in_b"),
    ];

    private static readonly LayerSchema Trenches = new(
        "trench_changes",
        "Trenches and cables",
        LayerKind.Lines,
        [.. ChangeFields, Fields.Real("length_m")]
    )
    {
        Group = LayerGroups.Changes,
        Style = new Style([.. ChangeLooks(Symbol.Line, 0.9), new Look("The same", Symbol.Line, Palette.Faint, 0.5)]),
    };

    private static readonly LayerSchema Facilities = new(
        "facility_changes",
        "Facilities and sites",
        LayerKind.Points,
        [.. ChangeFields, Fields.Text("layer")]
    )
    {
        Group = LayerGroups.Changes,
        Style = new Style(ChangeLooks(Symbol.Square, 2.4)),
    };

    private static readonly LayerSchema Items = new(
        "differences",
        "Cost by item",
        LayerKind.Table,
        [
            Fields.Text("item"),
            Fields.Text("unit"),
            Fields.Real("quantity_a"),
            Fields.Real("quantity_b"),
            Fields.Real("cost_a"),
            Fields.Real("cost_b"),
            Fields.Real("difference"),
            Fields.Text("category"),
        ]
    )
    {
        Group = LayerGroups.Tables,
        IsOnlyListed = true,
    };

    public static IReadOnlyList<LayerSchema> Schemas => [Facilities, Trenches, Items];

    public static IReadOnlyList<Layer> Write(Comparison comparison) =>
        [
            WriteChanges(Facilities, "P", comparison.Facilities, change => change.LayerName),
            WriteChanges(Trenches, "L", comparison.Trenches, change => change.Metres),
            WriteItems(comparison),
        ];

    public static Layer WriteItems(Comparison comparison)
    {
        var table = new Layer(Items);
        foreach (var (item, quantityA, quantityB, costA, costB) in comparison.Items)
        {
            double difference = Units.RoundToCents(costB - costA);
            table.Add(
                [],
                item.Label,
                item.Unit.Symbol(),
                quantityA,
                quantityB,
                costA,
                costB,
                difference,
                item.Category
            );
        }
        return table;
    }

    private static Layer WriteChanges(
        LayerSchema schema,
        string idPrefix,
        IEnumerable<MapChange> changes,
        Func<MapChange, object> lastField
    )
    {
        var layer = new Layer(schema);
        foreach (var change in changes)
        {
            string id = $"{idPrefix}{layer.Rows.Count + 1}";
            layer.Add(change.Points, id, change.Kind.Word(), change.InA, change.InB, lastField(change));
        }
        return layer;
    }

    private static Look[] ChangeLooks(Symbol symbol, double size) =>
        [
            new("Added in B", symbol, Palette.Rank(1), size, When(ChangeKind.Added)),
            new("Removed from A", symbol, Palette.Alarm, size, When(ChangeKind.Removed)),
            new("Changed", symbol, Palette.Caution, size * 0.7, When(ChangeKind.Changed)),
        ];

    private static Match When(ChangeKind kind) => new("change", kind.Word());
}
