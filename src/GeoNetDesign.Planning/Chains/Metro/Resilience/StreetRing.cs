using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro.Resilience;

/// <summary>
/// The lines that a street's fibres take to the exchanges. They may be the edges of a graph, or trenches. A
/// multiplexer's two ways each run along the street to one end, and on by the route from there.
/// </summary>
/// <param name="Street">In order from the start of the first route. Empty if both leave from its near end.</param>
/// <param name="First">The first route.</param>
/// <param name="Second">The other.</param>
internal sealed record StreetRing(int[] Street, int[] First, int[] Second)
{
    /// <summary>Where one way of a multiplexer runs beside its other.</summary>
    /// <param name="lines">The measure.</param>
    /// <param name="step">How many of the street's lines lie before the multiplexer.</param>
    /// <param name="side">The way that is measured.</param>
    public List<LineStretch> FindSideBySide(SideBySide lines, int step, PairSide side)
    {
        var first = Street.Take(step).Concat(First);
        var second = Street.Skip(step).Concat(Second);
        return side == PairSide.First ? lines.Find(first, second) : lines.Find(second, first);
    }
}
