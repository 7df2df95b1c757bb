using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>Chooses the power of ten that turns a file's decimal amounts into a solver's whole numbers.</summary>
internal static class InstanceScale
{
    private const int MaxDecimals = 9;

    // Another decimal multiplies the total by ten, and a further factor of ten is kept in reserve.
    private const int Headroom = 100;

    // Among the amounts, this one asks for four decimals.
    private const decimal SpareDecimals = 0.0001m;

    /// <summary>The power of ten that makes the amounts whole, as far as their total leaves room.</summary>
    public static decimal Choose(List<decimal> amounts)
    {
        decimal total = amounts.Sum();
        decimal scale = 1;
        for (int decimals = 0; decimals < MaxDecimals; decimals++)
        {
            bool hasRoom = total * scale * Headroom < Graph.LargestTotal;
            if (!hasRoom || MakesWhole(amounts, scale))
                break;
            scale *= 10;
        }
        return scale;
    }

    /// <summary>
    /// The same for a solver that counts up to a given sum, and that needs spare digits for shares and prices even
    /// where every amount is whole.
    /// </summary>
    public static decimal Choose(List<decimal> amounts, decimal largestSum) =>
        Choose([.. amounts, Math.Ceiling(largestSum), SpareDecimals]);

    public static bool MakesWhole(List<decimal> amounts, decimal scale) =>
        amounts.TrueForAll(amount => amount * scale % 1 == 0);

    public static long Apply(decimal amount, decimal scale) => (long)Math.Round(amount * scale);
}
