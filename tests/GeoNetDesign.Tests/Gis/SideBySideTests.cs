using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Gis;

public class SideBySideTests
{
    private const double Separation = 20;
    private const double SampleMetres = 0.05;

    [Theory]
    [InlineData(19, 1000)]
    [InlineData(21, 0)]
    public void Find_ParallelLines_CountsThemOnlyWithinTheSeparation(double apart, double expected) =>
        Assert.Equal(expected, Measure(Line(0, 0, 1000, 0), Line(0, apart, 1000, apart)), 0.1);

    [Theory]
    [InlineData(90, 0)]
    [InlineData(31, 0)]
    [InlineData(29, 82.5)]
    [InlineData(10, 230.4)]
    public void Find_ACrossing_CountsOnlyIfItIsShallow(double degrees, double expected)
    {
        var (north, east) = Math.SinCos(degrees * Geodesic.Degree);
        var other = Line(-500 * east, -500 * north, 500 * east, 500 * north);
        Assert.Equal(expected, Measure(Line(-500, 0, 500, 0), other), 0.1);
    }

    [Theory]
    [InlineData(15, 0)]
    [InlineData(14, 82.7)]
    public void Find_TwoWaysFromOnePlace_CountsOnlyIfTheyPartSlowly(double degrees, double expected)
    {
        var (north, east) = Math.SinCos(degrees * Geodesic.Degree);
        Assert.Equal(expected, Measure(Line(0, 0, 500, 0), Line(0, 0, 500 * east, 500 * north)), 0.1);
    }

    [Fact]
    public void Find_TheSameGroundForLessThanAMeeting_Counts() =>
        Assert.Equal(45, Measure(Line(0, 0, 500, 0), Line(0, 0, 40, 0, 40, 500)), 0.1);

    [Fact]
    public void Find_ALineThatBothTake_IsLeftOutOfBoth()
    {
        GeoPoint[][] lines = [Line(0, 0, 500, 0), Line(500, 0, 500, 500), Line(500, 0, 500, -500)];
        Assert.Empty(new SideBySide(lines.Length, line => lines[line], Separation).Find([0, 1], [0, 2]));
    }

    [Fact]
    public void Find_OverTheDateLine_JoinsTheTwoHalves()
    {
        // Each half is 56 m long, and so a meeting by itself.
        GeoPoint[][] lines =
        [
            [new(179.9995, 0), new(180, 0)],
            [new(-180, 0), new(-179.9995, 0)],
            [new(179.9995, 0.0001), new(-179.9995, 0.0001)],
        ];
        var found = new SideBySide(lines.Length, line => lines[line], Separation).Find([0, 1], [2]);
        Assert.Equal(111.3, found.Sum(stretch => stretch.Metres), 0.1);
    }

    [Fact]
    public void Find_RandomWaysCutIntoRandomLines_AgreesWithSampling()
    {
        int exposed = 0;
        int onlyMeeting = 0;
        Seeded.Random.Cases(120, random =>
        {
            var origin = new GeoPoint(random.Between(-170, 170), random.Between(-70, 70));
            var way = Wander(random, origin);
            var other = Wander(random, origin);
            var sampled = Sample(way, other);

            var ownLines = CutUp(way, random);
            GeoPoint[][] lines = [.. ownLines, .. CutUp(other, random), Wander(random, origin)];
            var others = Enumerable.Range(ownLines.Count, lines.Length - ownLines.Count - 1);
            var measure = new SideBySide(lines.Length, line => lines[line], Separation);
            var found = measure.Find(random.Permutation(ownLines.Count), others);

            Assert.Equal(sampled.Counted, found.Sum(stretch => stretch.Metres), 0.5);
            double drawn = found.Sum(stretch => Geodesic.Length(stretch.CutFrom(lines[stretch.Line])));
            Assert.Equal(sampled.Counted, drawn, 0.5);
            exposed += sampled.Counted > 0 ? 1 : 0;
            onlyMeeting += sampled.Counted == 0 && sampled.Near > 0 ? 1 : 0;
        });
        Assert.InRange(exposed, 20, 100);
        Assert.InRange(onlyMeeting, 10, 100);
    }

    private static GeoPoint[] Line(params double[] metres) =>
        [.. metres.Chunk(2).Select(place => Scratch.Km(place[0] / 1000, place[1] / 1000))];

    private static double Measure(params GeoPoint[][] lines) =>
        new SideBySide(lines.Length, line => lines[line], Separation).Find([0], [1]).Sum(stretch => stretch.Metres);

    /// <summary>Eastwards through a band that is a few separations wide.</summary>
    private static GeoPoint[] Wander(SeededRandom random, GeoPoint origin)
    {
        var plane = LocalPlane.At(origin.Y);
        List<GeoPoint> points = [];
        for (double east = 0; east < 300; east += 5 + 90 * random.Fraction())
        {
            double north = 160 * random.Fraction();
            points.Add(new GeoPoint(origin.X + east / plane.East, origin.Y + north / plane.North));
        }
        return [.. points];
    }

    /// <summary>The same way in several lines, some of them reversed.</summary>
    private static List<GeoPoint[]> CutUp(GeoPoint[] way, SeededRandom random)
    {
        List<GeoPoint[]> lines = [];
        for (int first = 0, last; first < way.Length - 1; first = last)
        {
            last = Math.Min(way.Length - 1, first + random.Between(1, 3));
            lines.Add(way[first..(last + 1)]);
            if (random.Below(2) == 0)
                Array.Reverse(lines[^1]);
        }
        return lines;
    }

    /// <summary>Walks a way in small steps, and takes the distance to every segment of the other at each.</summary>
    private static Sampled Sample(GeoPoint[] way, GeoPoint[] other)
    {
        var plane = LocalPlane.At(way[0].Y);
        List<Step> steps = [];
        foreach (var (from, to) in way.Zip(way.Skip(1)))
        {
            double length = Geodesic.Distance(from, to);
            int count = (int)Math.Ceiling(length / SampleMetres);
            for (int i = 0; i < count; i++)
            {
                var point = from.Towards(to, (i + 0.5) / count);
                double apart = other.Zip(other.Skip(1), (a, b) => plane.DistanceToSegment(point, a, b)).Min();
                steps.Add(new Step(length / count, apart));
            }
        }
        var counted = InLongRuns(steps, Separation).Union(InLongRuns(steps, Separation / 4));
        double near = steps.Where(step => step.Apart <= Separation).Sum(step => step.Metres);
        return new Sampled(counted.Sum(i => steps[i].Metres), near);
    }

    private static List<int> InLongRuns(List<Step> steps, double within)
    {
        List<int> counted = [];
        List<int> run = [];
        for (int i = 0; i <= steps.Count; i++)
        {
            if (i < steps.Count && steps[i].Apart <= within)
            {
                run.Add(i);
                continue;
            }
            if (run.Sum(each => steps[each].Metres) > 4 * within)
                counted.AddRange(run);
            run.Clear();
        }
        return counted;
    }

    private readonly record struct Step(double Metres, double Apart);

    private readonly record struct Sampled(double Counted, double Near);
}
