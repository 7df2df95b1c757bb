namespace GeoNetDesign.Solvers.Search;

/// <summary>One user's cheapest path at given prices.</summary>
/// <param name="Cost">What it costs, those prices included.</param>
/// <param name="Items">The priced items on it.</param>
internal readonly record struct PricedPath(long Cost, int[] Items);
