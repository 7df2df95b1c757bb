namespace GeoNetDesign.Solvers.Search;

internal static class Shares
{
    /// <summary>Makes the amounts add up to a total, by the least change that leaves none below zero.</summary>
    public static void Fit(Span<double> amounts, double total)
    {
        double level = double.NegativeInfinity;
        for (int above = amounts.Length + 1, before = int.MaxValue; above < before && above > 0; )
        {
            double sum = 0;
            (before, above) = (above, 0);
            foreach (double amount in amounts)
            {
                if (amount > level)
                    (sum, above) = (sum + amount, above + 1);
            }
            level = above > 0 ? (sum - total) / above : level;
        }
        foreach (ref double amount in amounts)
            amount = Math.Max(0, amount - level);
    }

    /// <summary>Fitted amounts as whole numbers with just the same total, so that rounding neither spoils a bound nor loses a proof.</summary>
    public static void MakeWhole(ReadOnlySpan<double> amounts, long total, Span<long> whole)
    {
        var (sum, given) = (0.0, 0L);
        for (int i = 0; i < amounts.Length; i++)
            given += whole[i] = (i + 1 < amounts.Length ? Math.Min(total, (long)(sum += amounts[i])) : total) - given;
    }
}
