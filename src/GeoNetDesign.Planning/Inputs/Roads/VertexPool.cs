using System.Runtime.InteropServices;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Numbers places, giving those within a tolerance the number of the earliest. Places never move, so a dense line cannot
/// collapse by one merge leading to the next.
/// </summary>
internal sealed class VertexPool(double toleranceMetres, int expected = 0)
{
    private readonly double cellDegrees = toleranceMetres * 40 / 111_000;
    private readonly Dictionary<long, int> lastInCell = new(expected);
    private readonly List<int> earlierInCell = new(expected);
    private readonly List<GeoPoint> points = new(expected);

    public int Count => points.Count;

    public GeoPoint this[int vertex] => points[vertex];

    public GeoPoint[] ToArray() => [.. points];

    public int Add(GeoPoint point)
    {
        point = point.Rounded();
        var plane = LocalPlane.At(Math.Clamp(point.Y, -89, 89));
        var near = plane.Around(Box.Of(point, point), toleranceMetres);
        int found = int.MaxValue;
        for (long x = Cell(near.West); x <= Cell(near.East); x++)
        {
            for (long y = Cell(near.South); y <= Cell(near.North); y++)
            {
                for (
                    int vertex = lastInCell.GetValueOrDefault(Key(x, y), -1);
                    vertex >= 0;
                    vertex = earlierInCell[vertex]
                )
                {
                    if (vertex < found && plane.Distance(point, points[vertex]) <= toleranceMetres)
                        found = vertex;
                }
            }
        }
        if (found != int.MaxValue)
            return found;

        ref int last = ref CollectionsMarshal.GetValueRefOrAddDefault(
            lastInCell,
            Key(Cell(point.X), Cell(point.Y)),
            out bool occupied
        );
        earlierInCell.Add(occupied ? last : -1);
        points.Add(point);
        return last = points.Count - 1;
    }

    // The multiplication spreads a street grid's cells, whose halves would cancel in a long's own hash.
    private static long Key(long x, long y) => unchecked(((x << 32) + y) * -7046029254386353131);

    private long Cell(double degrees) => (long)Math.Floor(degrees / cellDegrees + 0.37);
}
