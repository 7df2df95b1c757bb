namespace GeoNetDesign.Solvers.Relay;

internal enum RouteMethod
{
    /// <summary>See <see cref="BestRouteSearch"/>.</summary>
    Best,

    /// <summary>The thesis's first heuristic, <see cref="PairByPair"/>.</summary>
    H1,

    /// <summary>The thesis's second heuristic, <see cref="PricePerturbation"/>.</summary>
    H2,
}
