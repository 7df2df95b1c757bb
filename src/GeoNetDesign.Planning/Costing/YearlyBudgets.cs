using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Costing;

/// <summary>What may be invested year by year. The last amount repeats, and unspent money carries over.</summary>
internal sealed class YearlyBudgets(IReadOnlyList<double> amounts)
{
    /// <summary>The first year by which so much has been granted, counted from 1. Null if it never is.</summary>
    public int? YearThatCovers(double investment)
    {
        if (amounts.Count == 0)
            return 1;

        double needed = Units.RoundToCents(investment);
        double granted = 0;
        foreach (var (position, amount) in amounts.Index())
        {
            granted += amount;
            if (needed <= granted)
                return position + 1;
        }
        if (amounts[^1] == 0)
            return null;
        double furtherYears = Math.Ceiling((needed - granted) / amounts[^1]);
        return int.CreateSaturating(amounts.Count + furtherYears);
    }
}
