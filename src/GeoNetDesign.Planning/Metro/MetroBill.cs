using GeoNetDesign.Planning.Designs;

namespace GeoNetDesign.Planning.Metro;

/// <summary>What there is to order for a metro network, counted from its layers.</summary>
internal static class MetroBill
{
    public static IReadOnlyList<BillItem> Of(Design design, MetroPrices prices)
    {
        var covers = design[MetroLayers.Covers].Rows.ToLookup(cover => (int)cover.Number("fibres"));
        var multiplexers = design[MetroLayers.Multiplexers].Rows.ToLookup(multiplexer => (int)multiplexer.Number("lines"));
        var (vaults, copper, streets) = (design[MetroLayers.Vaults].Rows, design[MetroLayers.Copper].Rows, design[MetroLayers.Streets].Rows);
        BillItem[] items =
        [
            .. Bill.TrenchItems(design[CommonLayers.Trenches]),
            .. prices.Covers.OrderBy(size => size.Fibres).Select(size => BillItem.Lengths("Covers", $"Cover, {size.Fibres} fibres", covers[size.Fibres], size.CostPerLength)),
            BillItem.Pieces("Vaults", "Vault", vaults.Count, prices.Vault),
            BillItem.Pieces("Welds", "Welding at a vault", vaults.Count(vault => vault.Flag("welded")), prices.WeldFixed),
            BillItem.Pieces("Welds", "Fibre welded", vaults.Sum(vault => (int)vault.Number("welds")), prices.WeldPerFibre),
            .. prices.Multiplexers.OrderBy(offer => offer.Lines).Select(offer => BillItem.Pieces("Multiplexers", $"Multiplexer, {offer.Lines} lines", multiplexers[offer.Lines].Count(), offer.Cost)),
            BillItem.Metres("Street fibre", "Fibre from a multiplexer to a vault", streets.Sum(street => street.Number("fibre_m")), prices.StreetFibre),
            BillItem.Metres("Copper", "Copper cable", copper.Sum(cable => cable.Number("length_m")), prices.Copper),
            BillItem.Metres("Copper", "Copper line in a cable", copper.Sum(cable => cable.Number("length_m") * cable.Number("lines")), prices.CopperLine),
        ];
        return Array.FindAll(items, item => item.Quantity > 0);
    }
}
