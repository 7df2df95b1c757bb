using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>The bill of materials as a table.</summary>
internal static class BillLayer
{
    public static LayerSchema Schema { get; } =
        new(
            "bom",
            "Bill of materials",
            LayerKind.Table,
            [
                Fields.Text("item"),
                Fields.Text("unit"),
                Fields.Real("quantity"),
                Fields.Real("unit_price"),
                Fields.Real("cost"),
                Fields.Real("cost_per_site_served"),
                Fields.Text("category"),
            ]
        )
        {
            Group = LayerGroups.Tables,
            IsOnlyListed = true,
        };

    /// <summary>The same lines, divided among the cabinets.</summary>
    public static LayerSchema BySection { get; } =
        new(
            "bom_by_cabinet",
            "Bill by cabinet",
            LayerKind.Table,
            [
                Fields.Text("cabinet"),
                Fields.Text("code"),
                Fields.Text("item"),
                Fields.Text("unit"),
                Fields.Real("quantity"),
                Fields.Real("unit_price"),
                Fields.Real("cost"),
                Fields.Real("material"),
                Fields.Real("labour"),
                Fields.Text("category"),
            ]
        )
        {
            Group = LayerGroups.Tables,
            IsOnlyListed = true,
        };

    /// <summary>A total row helps a reader, but a script would count it twice.</summary>
    public static Layer Write(Design design, bool withTotal)
    {
        bool partsLabour = design.Bill.Any(item => item.LabourShare is not null);
        List<Field> fields = [.. Schema.Fields];
        if (design.Homes is not null)
            fields.Add(Fields.Real("cost_per_home_passed"));
        fields.Add(Fields.Text("code"));
        if (partsLabour)
            fields.AddRange([Fields.Real("material"), Fields.Real("labour")]);
        var table = new Layer(Schema with { Fields = fields });
        int sites = design.Network.CountSites(served: true);

        void AddRow(string label, double cost, CostItem? item, IReadOnlyList<CostItem> summed)
        {
            double? perSite = Design.PerEach(cost, sites);
            List<object?> values =
            [
                label,
                item?.Unit.Symbol(),
                item?.Quantity,
                item?.UnitPrice,
                cost,
                perSite,
                item?.Category,
            ];
            if (design.Homes is not null)
                values.Add(Design.PerEach(cost, design.Homes));
            values.Add(item?.Code.ToString());
            if (partsLabour)
                values.AddRange([Sum(summed, each => each.Material), Sum(summed, each => each.Labour)]);
            table.Add([], [.. values]);
        }

        foreach (var item in design.Bill)
            AddRow(item.Label, item.Cost, item, [item]);
        if (withTotal)
            AddRow("Total", design.TotalCost, item: null, design.Bill);
        return table;
    }

    /// <summary>None for a design whose bill is not divided.</summary>
    public static IEnumerable<Layer> WriteBySection(Design design)
    {
        if (design.BillSections.Count == 0)
            return [];
        var table = new Layer(BySection);
        foreach (var (name, items) in design.BillSections)
        {
            foreach (var item in items)
                table.Add(
                    [],
                    name,
                    item.Code.ToString(),
                    item.Label,
                    item.Unit.Symbol(),
                    item.Quantity,
                    item.UnitPrice,
                    item.Cost,
                    item.Material,
                    item.Labour,
                    item.Category
                );
        }
        return [table];
    }

    private static double Sum(IEnumerable<CostItem> items, Func<CostItem, double?> amount) =>
        Units.RoundToCents(items.Sum(amount) ?? 0);
}
