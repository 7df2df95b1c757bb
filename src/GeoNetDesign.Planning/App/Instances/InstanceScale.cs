using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.App.Instances;

internal static class InstanceScale
{
    private const int MostDecimals = 9;

    /// <summary>The power of ten that makes the amounts whole, as far as their total leaves room.</summary>
    public static decimal For(List<decimal> amounts)
    {
        decimal scale = 1,
            total = amounts.Sum();
        for (
            int decimals = 0;
            decimals < MostDecimals
                && total * scale * 100 < Graph.LargestTotal
                && amounts.Exists(amount => amount * scale % 1 != 0);
            decimals++
        )
            scale *= 10;
        return scale;
    }

    /// <summary>The same for a solver that counts up to a given sum, and needs some digits to spare for shares and prices even where all is whole.</summary>
    public static decimal For(List<decimal> amounts, decimal largestSum) =>
        For([.. amounts, Math.Ceiling(largestSum), 0.0001m]);
}
