namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// An immutable R-tree of numbered boxes, packed in Hilbert order into flat arrays so that millions of road segments cost no
/// objects. Safe to query from several threads.
/// </summary>
internal sealed class BoxIndex
{
    private const int Fan = 8;

    private readonly int[] items;
    private readonly List<Box[]> levels = [];

    public BoxIndex(int count, Func<int, Box> boxOf)
    {
        items = [.. Enumerable.Range(0, count)];
        Box[] boxes = Array.ConvertAll(items, item => boxOf(item));
        Bounds = boxes.Aggregate(Box.Empty, (all, box) => all.With(box));
        Array.Sort(Array.ConvertAll(items, item => (ulong)Hilbert(boxes[item].Centre) << 32 | (uint)item), items);
        for (int i = 0; i < count; i++)
            boxes[i] = boxOf(items[i]);
        levels.Add(boxes);
        while (levels[^1].Length > Fan)
        {
            Box[] below = levels[^1],
                above = [.. Enumerable.Repeat(Box.Empty, (below.Length + Fan - 1) / Fan)];
            for (int i = 0; i < below.Length; i++)
                above[i / Fan] = above[i / Fan].With(below[i]);
            levels.Add(above);
        }
    }

    public Box Bounds { get; }

    /// <summary>All items, neighbours in space mostly together: a quick order in which to query for each.</summary>
    public ReadOnlySpan<int> Items => items;

    /// <summary>Replaces the list's content with the items whose boxes touch a box.</summary>
    public void Touching(in Box box, List<int> found)
    {
        found.Clear();
        Touching(box, levels.Count - 1, 0, found);
    }

    /// <summary>
    /// The item nearest to a point, the lowest number among equals, or -1 if none is within the limit. An item's distance
    /// must be no less than that of its box on the plane; infinity leaves it out.
    /// </summary>
    public (int Item, double Distance) Nearest(
        GeoPoint point,
        LocalPlane plane,
        double limit,
        Func<int, double> distanceTo
    )
    {
        (int Item, double Distance) best = (-1, limit);
        Descend(levels.Count - 1, 0);
        return best;

        void Descend(int level, int first)
        {
            var boxes = levels[level];
            int count = Math.Min(Fan, boxes.Length - first);
            Span<double> distances = stackalloc double[count];
            Span<int> order = stackalloc int[count];
            for (int i = 0; i < count; i++)
                (order[i], distances[i]) = (first + i, plane.Distance(point, boxes[first + i].Clamp(point)));
            distances.Sort(order);
            for (int i = 0; i < count && distances[i] <= best.Distance; i++)
            {
                if (level > 0)
                {
                    Descend(level - 1, order[i] * Fan);
                    continue;
                }
                int item = items[order[i]];
                double distance = distanceTo(item);
                if (
                    distance < best.Distance
                    || (distance == best.Distance && double.IsFinite(distance) && (uint)item < (uint)best.Item)
                )
                    best = (item, distance);
            }
        }
    }

    private void Touching(in Box box, int level, int first, List<int> found)
    {
        var boxes = levels[level];
        for (int i = first, end = Math.Min(first + Fan, boxes.Length); i < end; i++)
        {
            if (!boxes[i].Touches(box))
                continue;
            if (level == 0)
                found.Add(items[i]);
            else
                Touching(box, level - 1, i * Fan, found);
        }
    }

    private uint Hilbert(GeoPoint point)
    {
        double size = Math.Max(Math.Max(Bounds.East - Bounds.West, Bounds.North - Bounds.South), 1e-12);
        uint x = (uint)(65535 * (point.X - Bounds.West) / size),
            y = (uint)(65535 * (point.Y - Bounds.South) / size),
            position = 0;
        for (int bit = 15; bit >= 0; bit--)
        {
            uint right = x >> bit & 1,
                up = y >> bit & 1;
            position = position << 2 | (3 * right ^ up);

            // In the lower half the curve turns: mirror if on the right, then swap the axes. Masks keep it free of branches.
            uint lower = up - 1,
                mirror = lower & (0 - right),
                swap = (x ^ y) & lower;
            (x, y) = (x ^ mirror ^ swap, y ^ mirror ^ swap);
        }
        return position;
    }
}
