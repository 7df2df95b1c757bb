namespace GeoNetDesign.Solvers.Search;

/// <summary>Arithmetic on the shares into which a cost is split.</summary>
internal static class Shares
{
    /// <summary>
    /// Makes the amounts add up to a total, by the least change that leaves none below zero. This is Michelot's
    /// projection onto a simplex: it raises a level until the parts of the amounts above it make up the total.
    /// </summary>
    public static void FitToTotal(Span<double> amounts, double total)
    {
        double level = double.NegativeInfinity;
        int countBefore = int.MaxValue;
        while (true)
        {
            double sumAbove = 0;
            int countAbove = 0;
            foreach (double amount in amounts)
            {
                if (amount > level)
                {
                    sumAbove += amount;
                    countAbove++;
                }
            }
            if (countAbove == 0)
                break;
            level = (sumAbove - total) / countAbove;
            if (countAbove >= countBefore)
                break;
            countBefore = countAbove;
        }
        foreach (ref double amount in amounts)
            amount = Math.Max(0, amount - level);
    }

    /// <summary>
    /// Rounds fitted amounts to integers with exactly the same total, so that rounding neither spoils a bound nor
    /// loses a proof. It rounds the running sum down, and the last amount takes what is left.
    /// </summary>
    public static void RoundToIntegers(ReadOnlySpan<double> amounts, long total, Span<long> whole)
    {
        double runningSum = 0;
        long given = 0;
        for (int i = 0; i < amounts.Length; i++)
        {
            runningSum += amounts[i];
            bool isLast = i == amounts.Length - 1;
            long due = isLast ? total : Math.Min(total, (long)runningSum);
            whole[i] = due - given;
            given = due;
        }
    }
}
