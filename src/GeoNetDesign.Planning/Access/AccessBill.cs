using GeoNetDesign.Planning.Designs;

namespace GeoNetDesign.Planning.Access;

/// <summary>What there is to order for an access network, counted from its layers.</summary>
internal static class AccessBill
{
    public static IReadOnlyList<BillItem> Of(Design design, IReadOnlyList<Medium> levels)
    {
        var (cables, concentrators) = (design[AccessLayers.Cables].By("level"), design[AccessLayers.Concentrators].By("level"));
        var items = levels.SelectMany((level, l) => (BillItem[])
        [
            .. concentrators[level.Name].CountBy(each => each.Number("cost")).OrderBy(alike => alike.Key)
                .Select(alike => BillItem.Pieces("Concentrators", l == 0 ? "Use of an exchange" : $"Concentrator to {level.Name}", alike.Value, alike.Key)),
            BillItem.Metres($"Level {level.Name}", $"Route for {level.Name}, by priced length", cables[level.Name].Sum(cable => cable.Number("priced_m")), level.FixedPerMetre),
            BillItem.Metres($"Level {level.Name}", $"Line in {level.Name}", cables[level.Name].Sum(cable => cable.Number("length_m") * cable.Number("flow")), level.LinePerMetre),
        ]);
        return [.. Bill.TrenchItems(design[CommonLayers.Trenches]).Concat(items).Where(item => item.Quantity > 0)];
    }
}
