using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>The parts of a backbone's features.</summary>
internal static class BackboneBill
{
    public static Pricing Of(SettingValues settings)
    {
        var prices = new BackbonePrices(settings);
        var offers = prices.Offers.DistinctBy(BackbonePrices.Label).ToDictionary(BackbonePrices.Label);
        BillItem Equipment(string label) =>
            offers.TryGetValue(label, out var offer)
                ? BillItem.Pieces(
                    "Equipment",
                    offer.From == offer.To ? $"Multiplexer, {offer.From}" : $"Converter, {label}",
                    1,
                    offer.Cost
                )
                : BillItem.Pieces("Equipment", label, 1, null);
        return (layer, row) =>
            layer switch
            {
                "cables" when row.Flag("leased") => [],
                "links" => [BillItem.Pieces("Radio", "Radio link", 1, prices.Radio.Cost)],
                "cables" =>
                [
                    BillItem.Metres(
                        "Cables",
                        $"Cable, {row["fibres"]} fibres",
                        row.Number("length_m"),
                        prices.Cables.PriceOf(row.Number("fibres"))
                    ) with
                    {
                        Rank = row.Number("fibres"),
                    },
                ],
                "shelters" =>
                [
                    BillItem.Housing("Shelters", "Shelter", row),
                    .. row.List("equipment").Select(Equipment),
                ],
                "closures" => [BillItem.Pieces("Closures", "Splice closure", 1, prices.Closure)],
                _ => [],
            };
    }
}
