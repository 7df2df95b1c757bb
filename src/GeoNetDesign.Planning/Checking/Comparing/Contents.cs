using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking.Comparing;

/// <summary>A trench or a facility of one design, and what is in it, in words.</summary>
internal sealed record Contents(GeoPoint[] Points, string Text)
{
    /// <summary>Words some items in a fixed order, so that equal contents give equal text.</summary>
    public static string Describe(IEnumerable<CostItem> items)
    {
        var counts = items.AggregateBy(item => item.Name, 0.0, (sum, item) => sum + item.Quantity);
        var inOrder = counts.OrderBy(count => count.Key, StringComparer.Ordinal);
        return string.Join("; ", inOrder.Select(count => Describe(count.Key, count.Value)));
    }

    private static string Describe(string name, double count) =>
        count == 1 ? name : FormattableString.Invariant($"{count:0.#} × {name}");
}
