using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using static GeoNetDesign.Planning.Layers.CommonLayers;

namespace GeoNetDesign.Planning.Checking;

internal sealed record ItemDifference(
    string Category,
    string Item,
    string Unit,
    double QuantityA,
    double QuantityB,
    double CostA,
    double CostB
)
{
    public bool Differs => Math.Abs(QuantityB - QuantityA) >= 0.5 || Math.Abs(CostB - CostA) >= 0.5;
}

/// <summary>How a design B differs from a design A, each as it measures and at its own prices.</summary>
internal sealed class Comparison
{
    private static readonly string[] Kinds = ["added", "removed", "changed"];

    private readonly Layer lines = new(Lines),
        points = new(Points),
        items = new(Differences);

    public Comparison(StoredDesign a, StoredDesign b, Findings findings)
    {
        (A, B) = (a.Remeasured(), b.Remeasured());
        var settings = A.Settings.DifferencesFrom(B.Settings).ToList();
        if (a.Chain != b.Chain)
            findings.Warn($"A is a {A.Chain} design and B a {B.Chain} design, so little but their trenches is alike.");
        else if (settings.Count > 0)
            findings.Note($"The designs have different settings: {string.Join(", ", settings)}.");

        var both = A
            .Bill.Select(item => (Item: item, IsA: true))
            .Concat(B.Bill.Select(item => (Item: item, IsA: false)));
        Items =
        [
            .. both.GroupBy(each => each.Item.Category)
                .SelectMany(category =>
                    category
                        .OrderBy(each => each.Item.Rank)
                        .GroupBy(each => (each.Item.Item, each.Item.Unit))
                        .Select(alike =>
                        {
                            double Sum(bool isA, Func<BillItem, double> of) =>
                                Math.Round(alike.Where(each => each.IsA == isA).Sum(each => of(each.Item)), 3);
                            return new ItemDifference(
                                category.Key,
                                alike.Key.Item,
                                alike.Key.Unit,
                                Sum(true, item => item.Quantity),
                                Sum(false, item => item.Quantity),
                                Sum(true, item => item.Cost),
                                Sum(false, item => item.Cost)
                            );
                        })
                ),
        ];
        foreach (var item in Items)
            items.Add(
                [],
                item.Item,
                item.Unit,
                item.QuantityA,
                item.QuantityB,
                item.CostA,
                item.CostB,
                Units.Cents(item.CostB - item.CostA),
                item.Category
            );
        new MapChanges((A, a.Chain.Pricing(A.Settings)), (B, b.Chain.Pricing(B.Settings))).AddTo(lines, points);
    }

    public static LayerSchema Lines { get; } =
        new(
            "trench_changes",
            "Trenches and cables",
            LayerKind.Lines,
            [Id, Text("change"), Text("in_a"), Text("in_b"), Real("length_m")]
        )
        {
            Group = "Changes",
            Style = new([.. Looks(Symbol.Line, 0.9), new("The same", Symbol.Line, Palette.Faint, 0.5)]),
        };

    public static LayerSchema Points { get; } =
        new(
            "facility_changes",
            "Facilities and sites",
            LayerKind.Points,
            [Id, Text("change"), Text("in_a"), Text("in_b"), Text("layer")]
        )
        {
            Group = "Changes",
            Style = new([.. Looks(Symbol.Square, 2.4)]),
        };

    public static LayerSchema Differences { get; } =
        Schedule(
            "differences",
            "Cost by item",
            Text("item"),
            Text("unit"),
            Real("quantity_a"),
            Real("quantity_b"),
            Real("cost_a"),
            Real("cost_b"),
            Real("difference"),
            Text("category")
        );

    public static MapFiles Files { get; } =
        new("comparison", "Comparison of two designs", [Points, Lines, Differences]);

    public Design A { get; }

    public Design B { get; }

    public IReadOnlyList<ItemDifference> Items { get; }

    public IReadOnlyList<Layer> Layers => [points, lines, items];

    public IEnumerable<string> ToWords() =>
        [
            $"Trenches: {Units.Show(Metres("added"))} added, {Units.Show(Metres("removed"))} removed, {Units.Show(Metres("changed"))} with other cables.",
            .. points
                .By("layer")
                .Select(layer =>
                    $"{char.ToUpperInvariant(layer.Key[0])}{layer.Key[1..].Replace('_', ' ')}: {string.Join(", ", Kinds.Select(kind => $"{layer.Count(row => row.Text("change") == kind):N0} {kind}"))}."
                ),
        ];

    public JsonObject ToJson() =>
        Summary.ObjectOf([
            ("format", Summary.Format),
            ("total_a", A.TotalCost),
            ("total_b", B.TotalCost),
            ("difference", Units.Cents(B.TotalCost - A.TotalCost)),
            (
                "items",
                items.Rows.Select(row =>
                    Summary.ObjectOf(Differences.Fields.Select(field => (field.Name, row[field.Name])))
                )
            ),
            ("trench_m", Summary.ObjectOf(Kinds.Append("same").Select(kind => (kind, (object?)Metres(kind))))),
            ("in_words", ToWords()),
        ]);

    private static IEnumerable<Look> Looks(Symbol symbol, double size) =>
        [
            new("Added in B", symbol, Palette.Rank(1), size, new("change", "added")),
            new("Removed from A", symbol, Palette.Alarm, size, new("change", "removed")),
            new("Changed", symbol, Palette.Caution, size * 0.7, new("change", "changed")),
        ];

    private double Metres(string kind) => Math.Round(lines.By("change")[kind].Sum(row => row.Number("length_m")), 3);
}
