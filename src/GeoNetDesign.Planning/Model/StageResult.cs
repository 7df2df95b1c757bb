using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Model;

/// <summary>What a stage came to. Its bound speaks of that stage's problem alone.</summary>
internal sealed record StageResult(Stage Stage, string Method, double Cost, double? LowerBound, TimeSpan Time)
{
    public bool IsOptimal => LowerBound >= Cost;

    /// <summary>The most that a better solution could save, as a share of the cost. Null without a bound.</summary>
    public double? Gap => IsOptimal ? 0 : 1 - LowerBound / Cost;

    /// <param name="stage">The stage.</param>
    /// <param name="method">How it was solved.</param>
    /// <param name="cost">As its elements add up.</param>
    /// <param name="excess">
    /// The most that this lies above the optimum, in the solvers' money. Null if not known.
    /// </param>
    /// <param name="time">How long it took.</param>
    public static StageResult Create(Stage stage, string method, double cost, long? excess, TimeSpan time)
    {
        double rounded = Units.RoundToCents(cost);
        double? bound = excess is null ? null : BoundBelow(rounded, excess.Value);
        return new StageResult(stage, method, rounded, bound, time);
    }

    /// <summary>To a hundredth of a percent, and upwards, so that a gap is never shown smaller than it is.</summary>
    public static double RoundedUp(double gap) => Math.Ceiling(gap * 1e4) / 1e4;

    private static double BoundBelow(double cost, long excess)
    {
        if (excess <= 0)
            return cost;

        // The cost may have been rounded up by half a cent, and the bound must hold all the same.
        double cents = (cost - excess / Units.PerMoney) * 100 - 0.5;
        return Math.Max(0, Math.Floor(cents) / 100);
    }
}
