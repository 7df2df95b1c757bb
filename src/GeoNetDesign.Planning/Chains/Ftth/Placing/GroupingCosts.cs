namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>What the stages that group homes have in common.</summary>
internal static class GroupingCosts
{
    private const double LeastCostPerLength = 1e-3;

    /// <summary>Even where cable is free, a nearer facility must count as the better one.</summary>
    public static double AboveZero(double costPerLength) => Math.Max(LeastCostPerLength, costPerLength);
}
