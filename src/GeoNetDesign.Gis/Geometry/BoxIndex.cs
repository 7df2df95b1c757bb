namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// An immutable R-tree of numbered boxes, packed in Hilbert order into flat arrays so that millions of road segments
/// cost no objects. Safe to query from several threads.
/// </summary>
internal sealed class BoxIndex
{
    private const int FanOut = 8;

    private readonly int[] items;

    // Level 0 has the items' own boxes. Each box of a higher level surrounds the next FanOut of the level below.
    private readonly List<Box[]> levels = [];

    public BoxIndex(int count, Func<int, Box> boxOf)
    {
        var boxes = new Box[count];
        Bounds = Box.Empty;
        for (int item = 0; item < count; item++)
        {
            boxes[item] = boxOf(item);
            Bounds = Bounds.With(boxes[item]);
        }

        // Asking for each box again saves a second array of them.
        items = InHilbertOrder(boxes, Bounds);
        for (int i = 0; i < count; i++)
            boxes[i] = boxOf(items[i]);

        levels.Add(boxes);
        while (levels[^1].Length > FanOut)
            levels.Add(LevelAbove(levels[^1]));
    }

    public Box Bounds { get; }

    /// <summary>All items, neighbours in space mostly together: a quick order in which to query for each.</summary>
    public ReadOnlySpan<int> Items => items;

    /// <summary>Replaces the list's content with the items whose boxes touch a box.</summary>
    public void Touching(in Box box, List<int> found)
    {
        found.Clear();
        CollectTouching(box, levels.Count - 1, first: 0, found);
    }

    /// <summary>
    /// The item nearest to a point, the lowest number among equals, or -1 if none is within the limit. An item's
    /// distance must be no less than that of its box on the plane; infinity leaves it out.
    /// </summary>
    public NearestItem Nearest(GeoPoint point, LocalPlane plane, double limit, Func<int, double> distanceTo)
    {
        var best = new NearestItem(-1, limit);
        FindNearest(new Query(point, plane, distanceTo), levels.Count - 1, first: 0, ref best);
        return best;
    }

    private static int[] InHilbertOrder(Box[] boxes, Box bounds)
    {
        int[] order = new int[boxes.Length];
        ulong[] keys = new ulong[boxes.Length];
        for (int item = 0; item < boxes.Length; item++)
        {
            // The item's number, in the low half of the key, settles ties.
            ulong position = HilbertCurve.Position(boxes[item].Centre, bounds);
            keys[item] = (position << 32) | (uint)item;
            order[item] = item;
        }
        Array.Sort(keys, order);
        return order;
    }

    private static Box[] LevelAbove(Box[] below)
    {
        var above = new Box[(below.Length + FanOut - 1) / FanOut];
        Array.Fill(above, Box.Empty);
        for (int i = 0; i < below.Length; i++)
            above[i / FanOut] = above[i / FanOut].With(below[i]);
        return above;
    }

    private static bool Beats(int item, double distance, NearestItem best)
    {
        if (distance != best.Distance)
            return distance < best.Distance;
        return double.IsFinite(distance) && (best.Item < 0 || item < best.Item);
    }

    private void CollectTouching(in Box box, int level, int first, List<int> found)
    {
        var boxes = levels[level];
        int end = Math.Min(first + FanOut, boxes.Length);
        for (int i = first; i < end; i++)
        {
            if (!boxes[i].Touches(box))
                continue;
            if (level == 0)
                found.Add(items[i]);
            else
                CollectTouching(box, level - 1, i * FanOut, found);
        }
    }

    /// <summary>Visits one group of boxes, the nearest first, until the rest are further than the best item.</summary>
    private void FindNearest(in Query query, int level, int first, ref NearestItem best)
    {
        var boxes = levels[level];
        int count = Math.Min(FanOut, boxes.Length - first);
        Span<double> distances = stackalloc double[count];
        Span<int> order = stackalloc int[count];
        for (int i = 0; i < count; i++)
        {
            order[i] = first + i;
            distances[i] = query.Plane.Distance(query.Point, boxes[first + i].Clamp(query.Point));
        }
        distances.Sort(order);

        for (int i = 0; i < count && distances[i] <= best.Distance; i++)
        {
            if (level > 0)
            {
                FindNearest(query, level - 1, order[i] * FanOut, ref best);
                continue;
            }
            int item = items[order[i]];
            double distance = query.DistanceTo(item);
            if (Beats(item, distance, best))
                best = new NearestItem(item, distance);
        }
    }

    private readonly record struct Query(GeoPoint Point, LocalPlane Plane, Func<int, double> DistanceTo);
}
