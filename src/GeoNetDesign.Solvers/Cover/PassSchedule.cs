using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>How passes of the dynamic programme widen from round to round, and when they stop.</summary>
internal sealed class PassSchedule(PricedPasses passes, SearchBudget budget)
{
    private const int FirstWidth = 24;
    private const int WideningFactor = 4;
    private const int MostWidth = 100_000;
    private const int UsualRounds = 8;
    private const long UsualSteps = 100_000_000;
    private const double FirstSafetyFactor = 1.1;
    private const double SafetyPerRound = 0.15;

    private int width = FirstWidth;

    /// <summary>Counted from 0.</summary>
    public int Round { get; private set; }

    /// <summary>How far the search has come, from 0 to 1.</summary>
    public double Done => budget.Done((double)Round / UsualRounds);

    public bool MayGoOn()
    {
        if (budget.IsSpent() || width > MostWidth)
            return false;
        return budget.FillsTime || (Round < UsualRounds && passes.Steps < UsualSteps);
    }

    /// <summary>This round's pass; null if it did not come through.</summary>
    public TreePass? RunPass(long[] spliceFixed, long margin) =>
        passes.Run(spliceFixed, margin, width, FirstSafetyFactor + SafetyPerRound * Round);

    public void Widen() => width *= WideningFactor;

    public void NextRound() => Round++;
}
