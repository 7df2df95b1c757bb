using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Model;

/// <summary>
/// The ground on both sides of closed lines, along which no lateral is dug. It may still cross them. Not thread-safe.
/// </summary>
/// <param name="closed">The lines.</param>
/// <param name="halfWidth">How far the ground reaches to each side, in metres.</param>
internal sealed class ClosedStrips(IReadOnlyList<Obstacle> closed, double halfWidth)
{
    // A lateral may start at the very end of a closed line, and overlap it by rounding.
    private const double TouchingMetres = 0.5;

    private readonly SegmentIndex index = new(
        closed.Index().SelectMany(each => each.Item.Lines, (each, line) => (each.Index, line))
    );

    /// <summary>The first piece of a stretch that runs along a closed line, or null if none does.</summary>
    public ObstaclePiece? FindAlong(GeoPoint a, GeoPoint b)
    {
        var overlaps = index.Beside(a, b, halfWidth);
        if (overlaps.Count == 0 || overlaps.Sum(overlap => overlap.Share) * Geodesic.Distance(a, b) <= TouchingMetres)
            return null;
        var first = overlaps.MinBy(overlap => overlap.From);
        return ObstaclePiece.Along(closed[first.Line]) with { From = first.From, To = first.To };
    }
}
