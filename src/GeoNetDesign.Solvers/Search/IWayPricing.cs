namespace GeoNetDesign.Solvers.Search;

/// <summary>Finds one user's cheapest path when it pays given prices for the items. It is not thread-safe.</summary>
internal interface IWayPricing
{
    /// <summary>The work done so far.</summary>
    long Steps { get; }

    /// <summary>What the path costs, those prices included, and the items on it.</summary>
    (long Cost, int[] Items) Cheapest(int user, long[] prices);
}
