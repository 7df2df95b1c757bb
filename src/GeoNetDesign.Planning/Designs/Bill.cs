using GeoNetDesign.Gis.Writing;
using static GeoNetDesign.Planning.Designs.CommonLayers;

namespace GeoNetDesign.Planning.Designs;

/// <summary>A line of the bill of materials. Its cost is the sum of its features', each rounded to a cent.</summary>
internal sealed record BillItem(string Category, string Item, string Unit, double Quantity, double UnitPrice, double Cost)
{
    public static BillItem Pieces(string category, string item, int count, double price) => new(category, item, "each", count, price, Units.Cents(count * price));

    public static BillItem Metres(string category, string item, double metres, double price) => new(category, item, "m", Math.Round(metres, 3), price, Units.Cents(metres * price));

    public static BillItem Lengths(string category, string item, IEnumerable<Row> lines, double price) =>
        new(category, item, "m", Math.Round(lines.Sum(line => line.Number("length_m")), 3), price, Units.Cents(lines.Sum(line => line.Number("cost"))));
}

internal static class Bill
{
    public static LayerSchema Schema { get; } = Schedule(
        "bom", "Bill of materials", Text("item"), Text("unit"), Real("quantity"), Real("unit_price"), Cost, Real("cost_per_site_served"), Text("category"));

    public static IEnumerable<BillItem> TrenchItems(Layer trenches) => trenches.Rows
        .GroupBy(trench => (Kind: trench.Text("kind"), Price: trench.Number("cost_per_m"))).OrderBy(alike => alike.Key.Kind, StringComparer.Ordinal).ThenBy(alike => alike.Key.Price)
        .Select(alike => BillItem.Lengths("Trenches", alike.Key.Kind == "lateral" ? "Lateral trench to a site" : "Trench along a road", alike, alike.Key.Price));

    /// <summary>The bill as a table. A total row helps a reader, but would be counted twice by a script.</summary>
    public static Layer Table(Design design, bool withTotal)
    {
        var table = new Layer(design.Homes is null ? Schema : Schema with { Fields = [.. Schema.Fields, Real("cost_per_home_passed")] });
        void Add(string item, string? unit, double? quantity, double? price, double cost, string? category) =>
            table.Add([], [item, unit, quantity, price, cost, design.PerSiteServed(cost), category, .. design.Homes is null ? [] : (object?[])[design.PerHomePassed(cost)]]);
        foreach (var (category, item, unit, quantity, price, cost) in design.Bill)
            Add(item, unit, quantity, price, cost, category);
        if (withTotal)
            Add("Total", null, null, null, design.TotalCost, null);
        return table;
    }
}
