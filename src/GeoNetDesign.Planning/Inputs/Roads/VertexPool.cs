using System.Runtime.InteropServices;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Numbers places, giving those within a tolerance the number of the earliest. Places never move, so a dense line
/// cannot collapse by one merge leading to the next.
/// </summary>
internal sealed class VertexPool(double toleranceMetres, int expectedCount = 0)
{
    private const int NoVertex = -1;
    private const double MetresPerDegree = 111_000;
    private const double HighestLatitude = 89;

    // With cells this much wider than the tolerance, most searches look in one cell only.
    private const double CellInTolerances = 40;

    // The grid is shifted by this share of a cell, so that round coordinates do not lie on its lines.
    private const double GridShift = 0.37;

    // This factor spreads the keys of a street grid's cells, whose halves would cancel in a long's own hash.
    private const long KeySpread = -7046029254386353131;

    private readonly double cellDegrees = toleranceMetres * CellInTolerances / MetresPerDegree;
    private readonly List<GeoPoint> points = new(expectedCount);

    // The vertices of each grid cell form a linked list, from the last to the first.
    private readonly Dictionary<long, int> lastInCell = new(expectedCount);
    private readonly List<int> earlierInCell = new(expectedCount);

    public IReadOnlyList<GeoPoint> Points => points;

    public GeoPoint this[int vertex] => points[vertex];

    /// <summary>Returns the point's number, which is new only if no earlier point lies within the tolerance.</summary>
    public int Add(GeoPoint point)
    {
        point = point.Rounded();
        return FindEarliestNear(point) ?? Append(point);
    }

    private int? FindEarliestNear(GeoPoint point)
    {
        var plane = LocalPlane.At(Math.Clamp(point.Y, -HighestLatitude, HighestLatitude));
        var near = plane.Grow(Box.Enclosing(point, point), toleranceMetres);
        int earliest = int.MaxValue;
        for (long x = Cell(near.West); x <= Cell(near.East); x++)
        {
            for (long y = Cell(near.South); y <= Cell(near.North); y++)
            {
                int last = lastInCell.GetValueOrDefault(Key(x, y), NoVertex);
                for (int vertex = last; vertex != NoVertex; vertex = earlierInCell[vertex])
                {
                    if (vertex < earliest && plane.Distance(point, points[vertex]) <= toleranceMetres)
                        earliest = vertex;
                }
            }
        }
        return earliest == int.MaxValue ? null : earliest;
    }

    private int Append(GeoPoint point)
    {
        int vertex = points.Count;
        points.Add(point);

        long key = Key(Cell(point.X), Cell(point.Y));
        ref int last = ref CollectionsMarshal.GetValueRefOrAddDefault(lastInCell, key, out bool isOccupied);
        earlierInCell.Add(isOccupied ? last : NoVertex);
        last = vertex;
        return vertex;
    }

    private static long Key(long x, long y) => unchecked(((x << 32) + y) * KeySpread);

    private long Cell(double degrees) => (long)Math.Floor(degrees / cellDegrees + GridShift);
}
