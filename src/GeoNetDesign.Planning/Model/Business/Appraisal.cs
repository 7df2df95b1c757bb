namespace GeoNetDesign.Planning.Model.Business;

/// <summary>What some homes cost and earn, if they are all built at once. No figure is rounded.</summary>
internal sealed record Appraisal(int HomesPassed, Outlay Outlay)
{
    /// <summary>The homes that are expected to order service.</summary>
    public required double HomesConnected { get; init; }

    /// <summary>The cost to pass every home, and to connect those that order.</summary>
    public required double Spending { get; init; }

    /// <summary>The spending less the subsidy.</summary>
    public required double Investment { get; init; }

    /// <summary>Revenue less running cost.</summary>
    public required double YearlyMargin { get; init; }

    public required double NetPresentValue { get; init; }

    /// <summary>Without any connections, unlike the design's own cost per home passed, which has them all.</summary>
    public double? CostToPassAHome => HomesPassed > 0 ? Outlay.ToPass / HomesPassed : null;

    public double? CostPerHomeConnected => HomesConnected > 0 ? Spending / HomesConnected : null;

    /// <summary>Without discounting. Null if there is no margin to pay anything back with.</summary>
    public double? PaybackYears => YearlyMargin > 0 ? Math.Max(0, Investment) / YearlyMargin : null;
}
