namespace GeoNetDesign.Solvers.Search;

/// <summary>Finds one user's cheapest path when it pays given prices for the items. It is not thread-safe.</summary>
internal interface IPathPricing
{
    /// <summary>The work done so far.</summary>
    long Steps { get; }

    PricedPath Cheapest(int user, long[] prices);
}
