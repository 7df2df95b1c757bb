using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>The parts of a metro network's features.</summary>
internal static class MetroBill
{
    public static Pricing Of(SettingValues settings)
    {
        var prices = new MetroPrices(settings);
        return (layer, row) =>
            layer switch
            {
                "covers" =>
                [
                    BillItem.Metres(
                        "Covers",
                        $"Cover, {row["fibres"]} fibres",
                        row.Number("length_m"),
                        prices.Covers.PriceOf(row.Number("fibres"))
                    ) with
                    {
                        Rank = row.Number("fibres"),
                    },
                ],
                "vaults" =>
                [
                    BillItem.Housing("Vaults", "Vault", row),
                    BillItem.Pieces("Welds", "Welding at a vault", Math.Sign(row.Number("welds")), prices.WeldFixed),
                    BillItem.Pieces("Welds", "Fibre welded", row.Number("welds"), prices.WeldPerFibre),
                ],
                "multiplexers" =>
                [
                    BillItem.Pieces(
                        "Multiplexers",
                        $"Multiplexer, {row["lines"]} lines",
                        1,
                        prices.Multiplexers.FirstOrDefault(offer => offer.Lines == row.Number("lines"))?.Cost
                    ) with
                    {
                        Rank = row.Number("lines"),
                    },
                    BillItem.Pieces(
                        "Multiplexers",
                        "Room for a multiplexer",
                        Math.Sign(row.Number("site_cost")),
                        row.Number("site_cost")
                    ),
                ],
                "streets" =>
                [
                    BillItem.Metres(
                        "Street fibre",
                        "Fibre from a multiplexer to a vault",
                        row.Number("fibre_m"),
                        prices.StreetFibre
                    ),
                ],
                "copper" =>
                [
                    BillItem.Metres("Copper", "Copper cable", row.Number("length_m"), prices.Copper),
                    BillItem.Metres(
                        "Copper",
                        "Copper line in a cable",
                        row.Number("length_m") * row.Number("lines"),
                        prices.CopperLine
                    ),
                ],
                _ => [],
            };
    }
}
