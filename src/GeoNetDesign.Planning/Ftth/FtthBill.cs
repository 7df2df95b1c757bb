using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Designs;

namespace GeoNetDesign.Planning.Ftth;

/// <summary>What there is to order for a passive optical network, counted from its layers.</summary>
internal static class FtthBill
{
    public static IReadOnlyList<BillItem> Of(Design design, FtthPrices prices)
    {
        var (cabinets, points, closures) = (design[FtthLayers.Cabinets].Rows, design[FtthLayers.Points].Rows, design[FtthLayers.Closures].Rows);
        var cables = design[FtthLayers.Cables].Rows.ToLookup(cable => (int)cable.Number("modules"));
        var (boxes, welds) = (closures.ToLookup(closure => (int)closure.Number("modules")), closures.ToLookup(closure => (int)closure.Number("welds")));
        BillItem[] items =
        [
            .. Bill.TrenchItems(design[CommonLayers.Trenches]),
            .. prices.Cables.Select(offer => BillItem.Lengths("Cables", $"Cable, {Spelling.Count(offer.Modules, "module")}", cables[offer.Modules], offer.CostPerMetre)),
            .. prices.Cables.Select(offer => BillItem.Pieces("Closures", $"Closure for {Spelling.Count(offer.Modules, "module")}", boxes[offer.Modules].Count(), offer.BoxCost)),
            .. prices.WeldCosts.Select((cost, modules) => BillItem.Pieces("Welds", $"Welding {Spelling.Count(modules, "module")} in a closure", welds[modules].Count(), cost)),
            BillItem.Pieces("Cabinets", "Cabinet", cabinets.Count, prices.Cabinet),
            BillItem.Pieces("Cabinets", $"Splitter, 1 to {prices.SplitRatio}", design[FtthLayers.Splitters].Rows.Count, prices.Splitter),
            BillItem.Pieces("Distribution points", "Distribution point", points.Count, prices.Point),
            BillItem.Pieces("Distribution points", "Port for a home", design[FtthLayers.Homes].Rows.Count, prices.Port),
            BillItem.Lengths("Drops", "Drop cable", design[FtthLayers.Drops].Rows, prices.Drop),
        ];
        return Array.FindAll(items, item => item.Quantity > 0);
    }
}
