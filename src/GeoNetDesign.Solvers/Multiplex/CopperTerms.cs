namespace GeoNetDesign.Solvers.Multiplex;

/// <summary>The terms on which a building may use a neighbour's multiplexer.</summary>
/// <param name="Reach">The longest that copper may run.</param>
/// <param name="CableCost">A unit of length of the cable.</param>
/// <param name="LineCost">A unit of length of each line in it.</param>
internal readonly record struct CopperTerms(long Reach, double CableCost, double LineCost)
{
    public long CostOf(long length, int lines) => checked((long)Math.Round(length * (CableCost + lines * LineCost)));
}
