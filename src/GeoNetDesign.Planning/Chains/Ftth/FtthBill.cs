using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The parts of a passive optical network's features.</summary>
internal static class FtthBill
{
    public static Pricing Of(SettingValues settings)
    {
        var prices = new FtthPrices(settings);
        CableOffer? OfferFor(Row row) => Array.Find(prices.Cables, offer => offer.Modules == row.Number("modules"));
        static string Modules(Row row, string field) => Spelling.Count((long)row.Number(field), "module");
        return (layer, row) =>
            layer switch
            {
                "cables" =>
                [
                    BillItem.Metres(
                        "Cables",
                        $"Cable, {Modules(row, "modules")}",
                        row.Number("length_m"),
                        OfferFor(row)?.CostPerMetre
                    ) with
                    {
                        Rank = row.Number("modules"),
                    },
                ],
                "closures" =>
                [
                    BillItem.Pieces(
                        "Closures",
                        $"Closure for {Modules(row, "modules")}",
                        1,
                        OfferFor(row)?.BoxCost
                    ) with
                    {
                        Rank = row.Number("modules"),
                    },
                    BillItem.Pieces(
                        "Welds",
                        $"Welding {Modules(row, "welds")} in a closure",
                        1,
                        prices.WeldCosts.Cast<double?>().ElementAtOrDefault((int)row.Number("welds"))
                    ) with
                    {
                        Rank = row.Number("welds"),
                    },
                ],
                "cabinets" =>
                [
                    BillItem.Housing("Cabinets", "Cabinet", row),
                    BillItem.Pieces(
                        "Cabinets",
                        $"Splitter, 1 to {prices.SplitRatio}",
                        row.Number("splitters"),
                        prices.Splitter
                    ),
                ],
                "distribution_points" =>
                [
                    BillItem.Pieces("Distribution points", "Distribution point", 1, prices.Point),
                    BillItem.Pieces("Distribution points", "Port for a home", row.Number("homes"), prices.Port),
                ],
                "drops" => [BillItem.Metres("Drops", "Drop cable", row.Number("length_m"), prices.Drop)],
                _ => [],
            };
    }
}
