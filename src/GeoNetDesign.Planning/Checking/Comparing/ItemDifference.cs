using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking.Comparing;

/// <summary>One item of the bill in two designs.</summary>
/// <param name="Item">Names it. Its own quantity and cost are those of one of its lines, and do not count.</param>
/// <param name="QuantityA">How much of it design A orders, at any price.</param>
/// <param name="QuantityB">How much design B orders.</param>
/// <param name="CostA">What that costs in A.</param>
/// <param name="CostB">What it costs in B.</param>
internal sealed record ItemDifference(CostItem Item, double QuantityA, double QuantityB, double CostA, double CostB)
{
    /// <summary>Whether the difference shows in whole numbers.</summary>
    public bool Differs => Math.Abs(QuantityB - QuantityA) >= 0.5 || Math.Abs(CostB - CostA) >= 0.5;

    public static List<ItemDifference> Between(IReadOnlyList<CostItem> billA, IReadOnlyList<CostItem> billB)
    {
        List<ItemDifference> differences = [];
        foreach (var category in billA.Concat(billB).GroupBy(line => line.Category))
        {
            foreach (var item in category.OrderBy(line => line.Rank).DistinctBy(line => line.Code))
                differences.Add(Compare(item, billA, billB));
        }
        return differences;
    }

    private static ItemDifference Compare(CostItem item, IReadOnlyList<CostItem> billA, IReadOnlyList<CostItem> billB)
    {
        double Sum(IReadOnlyList<CostItem> bill, Func<CostItem, double> amount) =>
            Math.Round(bill.Where(line => line.Code == item.Code).Sum(amount), 3);

        return new ItemDifference(
            item,
            QuantityA: Sum(billA, line => line.Quantity),
            QuantityB: Sum(billB, line => line.Quantity),
            CostA: Sum(billA, line => line.Cost),
            CostB: Sum(billB, line => line.Cost)
        );
    }
}
