using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Gives lines a shared vertex where they touch or cross without one. Touches come first, because they make the copies
/// of a road drawn twice identical, so that a crossing then meets only one.
/// </summary>
/// <param name="linework">The lines, which are changed in place.</param>
/// <param name="atCrossings">Whether lines at one level join where they meet. Lines that overlap always do.</param>
/// <param name="budget">Gives the threads and the cancellation.</param>
internal sealed class Noder(Linework linework, bool atCrossings, SearchBudget budget)
{
    private const int BatchSize = 8192;
    private const double PairMarginMetres = 1.5 * Linework.Tolerance;

    // This is the tolerance in degrees, with room for the short degrees of longitude at 85° north.
    private const double ToleranceDegrees = 12 * Linework.Tolerance / 111_000;

    private readonly List<TopologyFix> fixes = [];

    private delegate void PairTest<T>(int firstSegment, int secondSegment, List<T> found);

    public List<TopologyFix> Join()
    {
        JoinTouches();
        JoinCrossings();
        return fixes;
    }

    private void JoinTouches()
    {
        var touches = TestNearPairs<Touch>(FindTouches);
        var touching = touches.Select(touch => touch.Cut.Vertex);
        var overlapping = touches.Where(touch => touch.IsOverlap).Select(touch => touch.Cut.Vertex);
        foreach (int vertex in touching.Except(overlapping))
            fixes.Add(new TopologyFix(TopologyFixKind.Junction, linework.Vertices[vertex]));
        linework.Apply(touches.ConvertAll(touch => touch.Cut), newSegments: []);
    }

    private void JoinCrossings()
    {
        List<SegmentCut> cuts = [];
        foreach (var (first, second, place) in TestNearPairs<Crossing>(FindCrossing))
        {
            bool joins = atCrossings && linework.LineOf(first).MeetsAtGrade(linework.LineOf(second));
            fixes.Add(new TopologyFix(joins ? TopologyFixKind.Crossing : TopologyFixKind.Overpass, place));
            if (!joins)
                continue;
            int vertex = linework.Vertices.Add(place);
            cuts.Add(new SegmentCut(first, vertex));
            cuts.Add(new SegmentCut(second, vertex));
        }
        linework.Apply(cuts, newSegments: []);
    }

    /// <summary>
    /// Tests each two segments that come near each other. The order of the results does not depend on the threads.
    /// </summary>
    private List<T> TestNearPairs<T>(PairTest<T> test)
    {
        var index = linework.Index;
        int batchCount = (linework.Segments.Length + BatchSize - 1) / BatchSize;
        var foundByBatch = new List<T>[batchCount];
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = budget.Threads,
            CancellationToken = budget.Cancellation,
        };
        Parallel.For(0, batchCount, options, batch => foundByBatch[batch] = TestBatch(index, batch, test));
        return [.. foundByBatch.SelectMany(found => found)];
    }

    private List<T> TestBatch<T>(BoxIndex index, int batch, PairTest<T> test)
    {
        int start = batch * BatchSize;
        int count = Math.Min(BatchSize, linework.Segments.Length - start);
        List<T> found = [];
        List<int> near = [];
        foreach (int segment in index.Items.Slice(start, count))
        {
            var box = linework.BoxOf(segment);
            index.Touching(LocalPlane.At(box.South).Grow(box, PairMarginMetres), near);
            foreach (int other in near)
            {
                if (segment < other)
                    test(segment, other, found);
            }
        }
        return found;
    }

    private void FindTouches(int firstSegment, int secondSegment, List<Touch> found)
    {
        var first = linework.Segments[firstSegment];
        var second = linework.Segments[secondSegment];
        int start = found.Count;
        AddIfTouching(secondSegment, first.A, found);
        AddIfTouching(secondSegment, first.B, found);
        AddIfTouching(firstSegment, second.A, found);
        AddIfTouching(firstSegment, second.B, found);
        int touchCount = found.Count - start;
        if (touchCount == 0)
            return;

        // Two straight segments that meet in two places run along each other.
        var firstLine = linework.Lines[first.Line];
        var secondLine = linework.Lines[second.Line];
        if (touchCount + CountSharedVertices(first, second) >= 2 && firstLine.Level == secondLine.Level)
            MarkAsOverlaps(found, start);
        else if (!atCrossings || !firstLine.MeetsAtGrade(secondLine))
            found.RemoveRange(start, touchCount);
    }

    private static void MarkAsOverlaps(List<Touch> touches, int start)
    {
        for (int i = start; i < touches.Count; i++)
            touches[i] = touches[i] with { IsOverlap = true };
    }

    private static int CountSharedVertices(Segment first, Segment second) =>
        (second.EndsAt(first.A) ? 1 : 0) + (second.EndsAt(first.B) ? 1 : 0);

    private void AddIfTouching(int segment, int vertex, List<Touch> found)
    {
        if (LiesOn(vertex, linework.Segments[segment]))
            found.Add(new Touch(new SegmentCut(segment, vertex), IsOverlap: false));
    }

    private bool LiesOn(int vertex, Segment segment)
    {
        if (segment.EndsAt(vertex))
            return false;
        var point = linework.Vertices[vertex];
        var a = linework.Vertices[segment.A];
        var b = linework.Vertices[segment.B];

        // Most pairs fail this first test, which needs no trigonometry.
        if (!Box.Enclosing(a, b).Grown(ToleranceDegrees, ToleranceDegrees).Touches(Box.Enclosing(point, point)))
            return false;
        return LocalPlane.At(point.Y).DistanceToSegment(point, a, b) <= Linework.Tolerance;
    }

    private void FindCrossing(int firstSegment, int secondSegment, List<Crossing> found)
    {
        var first = linework.Segments[firstSegment];
        var second = linework.Segments[secondSegment];
        if (CountSharedVertices(first, second) > 0)
            return;
        var a = linework.Vertices[first.A];
        var b = linework.Vertices[first.B];
        var c = linework.Vertices[second.A];
        var d = linework.Vertices[second.B];

        // They cross if the ends of each lie on opposite sides of the other.
        double sideOfA = Side(c, d, a);
        double sideOfB = Side(c, d, b);
        if (sideOfA * sideOfB < 0 && Side(a, b, c) * Side(a, b, d) < 0)
            found.Add(new Crossing(firstSegment, secondSegment, a.Towards(b, sideOfA / (sideOfA - sideOfB))));
    }

    /// <summary>The cross product, which is positive for a point to the left of the line.</summary>
    private static double Side(GeoPoint from, GeoPoint to, GeoPoint point) =>
        (to.X - from.X) * (point.Y - from.Y) - (to.Y - from.Y) * (point.X - from.X);

    /// <summary>A vertex that lies on a segment. In an overlap, it is there because a road is drawn twice.</summary>
    private readonly record struct Touch(SegmentCut Cut, bool IsOverlap);

    private readonly record struct Crossing(int FirstSegment, int SecondSegment, GeoPoint Place);
}
