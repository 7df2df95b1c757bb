using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

internal enum MendKind
{
    Junction,
    Crossing,
    Gap,

    /// <summary>A crossing that was left apart, on a bridge, in a tunnel or by the setting.</summary>
    Overpass,
}

/// <summary>A place where the lines did not say for themselves whether they join.</summary>
internal readonly record struct TopologyFix(MendKind Kind, GeoPoint Place, double Metres = 0);

/// <summary>
/// Gives lines a shared vertex where they touch or cross without one. Touches come first, because they make the copies of
/// a road drawn twice identical, so that a crossing then meets only one.
/// </summary>
internal static class Noder
{
    private const int Batch = 8192;

    private delegate void PairTest<T>(int s, int t, List<T> found);

    public static IEnumerable<TopologyFix> Join(Linework work, bool atCrossings, SearchBudget effort)
    {
        var touches = Pairs<(Cut Cut, bool Overlap)>(work, effort, (s, t, found) =>
            FindTouches(work, s, t, atCrossings, found)
        );
        var overlaps = touches.Where(touch => touch.Overlap).Select(touch => touch.Cut.Vertex);
        List<TopologyFix> mends =
        [
            .. touches
                .Select(touch => touch.Cut.Vertex)
                .Except(overlaps)
                .Select(v => new TopologyFix(MendKind.Junction, work.Vertices[v])),
        ];
        work.Apply([.. touches.Select(touch => touch.Cut)], []);

        List<Cut> cuts = [];
        foreach (
            var (s, t, place) in Pairs<(int, int, GeoPoint)>(work, effort, (s, t, found) =>
                FindCrossing(work, s, t, found)
            )
        )
        {
            bool joins = atCrossings && work.Lines[work.Segments[s].Line].Meets(work.Lines[work.Segments[t].Line]);
            mends.Add(new TopologyFix(joins ? MendKind.Crossing : MendKind.Overpass, place));
            if (joins && work.Vertices.Add(place) is var vertex)
                cuts.AddRange(new Cut(s, vertex), new Cut(t, vertex));
        }
        work.Apply(cuts, []);
        return mends;
    }

    /// <summary>Tests each two segments that come near each other. The order of the findings does not depend on the threads.</summary>
    private static List<T> Pairs<T>(Linework work, SearchBudget effort, PairTest<T> test)
    {
        var index = work.Index;
        var batches = new List<T>[(work.Segments.Length + Batch - 1) / Batch];
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = effort.Threads,
            CancellationToken = effort.Cancellation,
        };
        Parallel.For(0, batches.Length, options, batch =>
        {
            List<T> found = batches[batch] = [];
            List<int> near = [];
            foreach (int s in index.Items.Slice(batch * Batch, Math.Min(Batch, work.Segments.Length - batch * Batch)))
            {
                var box = work.BoxOf(s);
                index.Touching(LocalPlane.At(box.South).Around(box, 1.5 * Linework.Tolerance), near);
                foreach (int t in near)
                {
                    if (s < t)
                        test(s, t, found);
                }
            }
        });
        return [.. batches.SelectMany(found => found)];
    }

    private static void FindTouches(Linework work, int s, int t, bool atCrossings, List<(Cut, bool)> found)
    {
        Segment first = work.Segments[s],
            second = work.Segments[t];
        int before = found.Count,
            shared = (second.EndsAt(first.A) ? 1 : 0) + (second.EndsAt(first.B) ? 1 : 0);
        foreach (var cut in (ReadOnlySpan<Cut>)[new(t, first.A), new(t, first.B), new(s, second.A), new(s, second.B)])
        {
            if (LiesOn(work, cut.Vertex, work.Segments[cut.Segment]))
                found.Add((cut, false));
        }

        // Two straight segments that touch in two places run along each other.
        RoadLine a = work.Lines[first.Line],
            b = work.Lines[second.Line];
        bool overlap = found.Count - before + shared >= 2 && a.Level == b.Level;
        if (!overlap && !(atCrossings && a.Meets(b)))
            found.RemoveRange(before, found.Count - before);
        for (int i = before; i < found.Count; i++)
            found[i] = (found[i].Item1, overlap);
    }

    private static bool LiesOn(Linework work, int vertex, Segment segment)
    {
        if (segment.EndsAt(vertex))
            return false;
        GeoPoint point = work.Vertices[vertex],
            a = work.Vertices[segment.A],
            b = work.Vertices[segment.B];

        // Most pairs fail this test, which needs no trigonometry: the tolerance in degrees, with room for 85° north.
        const double Near = 12 * Linework.Tolerance / 111_000;
        return Box.Of(a, b).Grown(Near, Near).Touches(Box.Of(point, point))
            && LocalPlane.At(point.Y).DistanceToSegment(point, a, b) <= Linework.Tolerance;
    }

    private static void FindCrossing(Linework work, int s, int t, List<(int, int, GeoPoint)> found)
    {
        Segment first = work.Segments[s],
            second = work.Segments[t];
        if (second.EndsAt(first.A) || second.EndsAt(first.B))
            return;
        GeoPoint a = work.Vertices[first.A],
            b = work.Vertices[first.B],
            c = work.Vertices[second.A],
            d = work.Vertices[second.B];
        double sideA = Side(c, d, a),
            sideB = Side(c, d, b);
        if (sideA * sideB < 0 && Side(a, b, c) * Side(a, b, d) < 0)
            found.Add((s, t, a.Towards(b, sideA / (sideA - sideB))));
    }

    private static double Side(GeoPoint from, GeoPoint to, GeoPoint point) =>
        (to.X - from.X) * (point.Y - from.Y) - (to.Y - from.Y) * (point.X - from.X);
}
