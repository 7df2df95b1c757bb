using System.Globalization;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using static GeoNetDesign.Planning.Layers.CommonLayers;

namespace GeoNetDesign.Planning.Costing;

/// <summary>So much of something to order: a part of one feature, or a line of the bill. What no catalogue offers has no number for a price.</summary>
internal sealed record BillItem(string Category, string Item, string Unit, double Quantity, double UnitPrice)
{
    public const string InPlace = ", already there";

    /// <summary>Its place among its category.</summary>
    public double Rank { get; init; }

    /// <summary>In the bill: the sum of its features' costs, each of which is rounded to a cent.</summary>
    public double Cost { get; init; }

    public static BillItem Pieces(string category, string item, double count, double? price) =>
        new(category, item, "each", count, price ?? double.NaN);

    public static BillItem Metres(string category, string item, double metres, double? price) =>
        new(category, item, "m", metres, price ?? double.NaN);

    /// <summary>The building or chamber of a facility, without what is in it.</summary>
    public static BillItem Housing(string category, string item, Row facility) =>
        Pieces(category, facility.Flag("existing") ? item + InPlace : item, 1, facility.Number("site_cost")) with
        {
            Rank = -1,
        };
}

/// <summary>The parts of a feature of a chain's own layer, at the prices of the settings.</summary>
internal delegate IEnumerable<BillItem> Pricing(string layer, Row row);

/// <summary>What there is to order, counted from the layers. What a feature's <c>reused</c> field lists is in place, and is left out.</summary>
internal static class Bill
{
    private const string Times = " × ",
        Next = "; ";

    public static LayerSchema Schema { get; } =
        Schedule(
            "bom",
            "Bill of materials",
            Text("item"),
            Text("unit"),
            Real("quantity"),
            Real("unit_price"),
            Cost,
            Real("cost_per_site_served"),
            Text("category")
        );

    /// <summary>Trenches first, then other lines, then facilities.</summary>
    public static IReadOnlyList<BillItem> Of(Design design, Pricing pricing) =>
        [
            .. design
                .Layers.Where(layer => layer.Has("cost"))
                .OrderBy(layer => (layer.Schema.Name != Trenches.Name, layer.Schema.Kind != LayerKind.Lines))
                .SelectMany(layer => layer.Rows.SelectMany(row => Charged(layer, row, pricing)))
                .AggregateBy(
                    part => part with { Quantity = 0, Cost = 0 },
                    (Quantity: 0.0, Cost: 0.0),
                    (sum, part) => (sum.Quantity + part.Quantity, sum.Cost + part.Cost)
                )
                .Select(alike =>
                    alike.Key with
                    {
                        Quantity = Math.Round(alike.Value.Quantity, 3),
                        Cost = Units.Cents(alike.Value.Cost),
                    }
                )
                .Where(item => item.Quantity > 0)
                .GroupBy(item => item.Category)
                .SelectMany(category =>
                    category
                        .OrderBy(item => item.Rank)
                        .ThenBy(item => item.Item, StringComparer.Ordinal)
                        .ThenBy(item => item.UnitPrice)
                ),
        ];

    public static IEnumerable<BillItem> Parts(Layer layer, Row row, Pricing pricing) =>
        layer.Schema.Name != Trenches.Name
            ? pricing(layer.Schema.Name, row).Where(part => part.Quantity != 0)
            :
            [
                BillItem.Metres(
                    row.Text("kind") == "leased" ? "Leases" : "Trenches",
                    row.Text("kind") switch
                    {
                        "lateral" => "Lateral trench to a site",
                        "leased" => $"Leased fibre{(row.Has("lease") ? $", {row["lease"]}" : "")}",
                        "existing" => "Duct" + BillItem.InPlace,
                        _ => "Trench along a road",
                    },
                    row.Number("length_m"),
                    row.Number("cost_per_m")
                ) with
                {
                    Rank = row.Text("kind") == "dig" ? 0 : 1,
                },
            ];

    /// <summary>What a feature should cost.</summary>
    public static double CostOf(Layer layer, Row row, Pricing pricing) =>
        Units.Cents(NewParts(layer, row, pricing).Sum(part => part.Quantity * part.UnitPrice));

    /// <summary>The text of a <c>reused</c> field.</summary>
    public static string Listed(IEnumerable<BillItem> parts) =>
        string.Join(
            Next,
            parts.Select(part => FormattableString.Invariant($"{part.Quantity:0.###}{Times}{NameOf(part)}"))
        );

    /// <summary>The bill as a table. A total row helps a reader, but would be counted twice by a script.</summary>
    public static Layer Table(Design design, bool withTotal)
    {
        var table = new Layer(
            design.Homes is null ? Schema : Schema with { Fields = [.. Schema.Fields, Real("cost_per_home_passed")] }
        );
        int sites = design.CountSites(served: true);
        void Add(string item, string? unit, double? quantity, double? price, double cost, string? category) =>
            table.Add(
                [],
                [
                    item,
                    unit,
                    quantity,
                    price,
                    cost,
                    Design.PerEach(cost, sites),
                    category,
                    .. design.Homes is null ? [] : (object?[])[Design.PerEach(cost, design.Homes)],
                ]
            );
        foreach (var item in design.Bill)
            Add(item.Item, item.Unit, item.Quantity, item.UnitPrice, item.Cost, item.Category);
        if (withTotal)
            Add("Total", null, null, null, design.TotalCost, null);
        return table;
    }

    private static string NameOf(BillItem part) => part.Item.Replace(';', ',');

    /// <summary>The dearest part takes the cent that rounding leaves, so that the bill adds up to the layers.</summary>
    private static BillItem[] Charged(Layer layer, Row row, Pricing pricing)
    {
        BillItem[] parts =
        [
            .. NewParts(layer, row, pricing)
                .Where(part => !double.IsNaN(part.UnitPrice))
                .Select(part => part with { Cost = Units.Cents(part.Quantity * part.UnitPrice) }),
        ];
        if (
            parts.Length > 0
            && Verifier.SameCost(row.Number("cost"), Units.Cents(parts.Sum(part => part.Quantity * part.UnitPrice)))
            && Array.IndexOf(parts, parts.MaxBy(part => (part.Cost, part.Quantity))) is var dearest
        )
            parts[dearest] = parts[dearest] with
            {
                Cost = parts[dearest].Cost + row.Number("cost") - parts.Sum(part => part.Cost),
            };
        return parts;
    }

    private static IEnumerable<BillItem> NewParts(Layer layer, Row row, Pricing pricing)
    {
        if (!layer.Has("reused") || row.Text("reused").Length == 0)
            return Parts(layer, row, pricing);
        var reused = row.Text("reused")
            .Split(Next)
            .Select(entry => entry.Split(Times, 2))
            .ToLookup(
                entry => entry[^1],
                entry =>
                    double.TryParse(entry[0], CultureInfo.InvariantCulture, out double quantity) && quantity > 0
                        ? quantity
                        : 0
            );
        return Parts(layer, row, pricing)
            .Select(part =>
                part with
                {
                    Quantity = Math.Max(0, Math.Round(part.Quantity - reused[NameOf(part)].Sum(), 3)),
                }
            );
    }
}
