using GeoNetDesign.Gis.Writing;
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

    /// <summary>A total row helps a reader, but a script would count it twice.</summary>
    public static Layer Write(Design design, bool withTotal)
    {
        var schema = design.Homes is null
            ? Schema
            : Schema with
            {
                Fields = [.. Schema.Fields, Fields.Real("cost_per_home_passed")],
            };
        var table = new Layer(schema);
        int sites = design.Network.CountSites(served: true);

        void AddRow(string label, double cost, CostItem? item)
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
            table.Add([], [.. values]);
        }

        foreach (var item in design.Bill)
            AddRow(item.Label, item.Cost, item);
        if (withTotal)
            AddRow("Total", design.TotalCost, item: null);
        return table;
    }
}
