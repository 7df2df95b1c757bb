using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Roads;

/// <summary>The point of a road that is nearest to somewhere, and how far that is.</summary>
internal readonly record struct Foot(int Segment, GeoPoint Point, double Metres);

/// <summary>Roads that can all reach each other.</summary>
internal sealed record RoadComponent(int Number, double Metres, Box Bounds);

/// <summary>
/// The joined roads, segment by segment. Longitudes lie around <see cref="Meridian"/>, so the date line is no edge.
/// </summary>
internal sealed class RoadNetwork
{
    private readonly int[] componentOf;
    private readonly BoxIndex index;
    private readonly Lazy<ILookup<int, int>> segmentsOf;
    private readonly Dictionary<int, (BoxIndex Index, int[] Segments)> islands = [];

    private RoadNetwork(Linework work, double meridian, IReadOnlyList<Mend> mends)
    {
        (Meridian, Mends, Vertices, Segments, index) = (meridian, mends, work.Vertices.ToArray(), work.Segments, work.Index);
        Lines = work.Lines;
        var sets = new DisjointSets(Vertices.Length);
        foreach (var segment in Segments)
            sets.Join(segment.A, segment.B);

        Dictionary<int, (double Metres, Box Bounds)> found = [];
        foreach (var (a, b, _) in Segments)
        {
            var (metres, bounds) = found.GetValueOrDefault(sets.Find(a), (0, Box.Empty));
            found[sets.Find(a)] = (metres + Geodesic.Distance(Vertices[a], Vertices[b]), bounds.With(Box.Of(Vertices[a], Vertices[b])));
        }
        var longestFirst = found.OrderByDescending(pair => pair.Value.Metres).ThenBy(pair => pair.Key).ToList();
        var numbers = longestFirst.Select((pair, number) => (pair.Key, number)).ToDictionary();
        Components = [.. longestFirst.Select((pair, number) => new RoadComponent(number, pair.Value.Metres, pair.Value.Bounds))];
        Metres = Components.Sum(component => component.Metres);
        componentOf = Array.ConvertAll(Segments, segment => numbers[sets.Find(segment.A)]);
        segmentsOf = new(() => Enumerable.Range(0, Segments.Length).Where(s => componentOf[s] > 0).ToLookup(s => componentOf[s]));
    }

    public double Meridian { get; }

    public GeoPoint[] Vertices { get; }

    public Segment[] Segments { get; }

    /// <summary>The lines that the segments came from.</summary>
    public IReadOnlyList<RoadLine> Lines { get; }

    /// <summary>The longest first.</summary>
    public IReadOnlyList<RoadComponent> Components { get; }

    public IReadOnlyList<Mend> Mends { get; }

    public Box Bounds => index.Bounds;

    public double Metres { get; }

    public double LargestShare => Components[0].Metres / Metres;

    public static RoadNetwork Join(IReadOnlyList<RoadLine> lines, double snap, bool atCrossings, Effort effort)
    {
        double meridian = Longitudes.MeridianOf(lines.SelectMany(line => line.Points));
        var work = new Linework(lines, meridian);
        if (Array.Exists(work.Segments, s => Math.Abs(work.Vertices[s.A].X - work.Vertices[s.B].X) > 180))
            throw new InputException("The roads go right round the globe. Clip them to the area that you plan.");
        effort.Report("Joining roads", 0.3);
        List<Mend> mends = [.. Noder.Join(work, atCrossings, effort)];
        effort.Report("Joining roads", 0.7);
        mends.AddRange(new GapCloser(work, Math.Max(snap, Linework.Tolerance)).Close(effort));
        return new RoadNetwork(work, meridian, mends);
    }

    public int ComponentOf(int segment) => componentOf[segment];

    /// <summary>The nearest point within a limit, on any segment that <paramref name="allowed"/> lets pass.</summary>
    public Foot? Nearest(GeoPoint point, double limit, Func<int, bool>? allowed = null) =>
        Nearest(index, segment => allowed is null || allowed(segment) ? segment : -1, point, limit);

    /// <summary>The nearest point of one component within a limit. Not thread-safe.</summary>
    public Foot? NearestOn(int component, GeoPoint point, double limit)
    {
        // The longest component is found soon among all; an island would be searched for under all the others.
        if (component == 0)
            return Nearest(point, limit, segment => componentOf[segment] == 0);
        if (!islands.TryGetValue(component, out var island))
        {
            int[] own = [.. segmentsOf.Value[component]];
            islands[component] = island = (new BoxIndex(own.Length, i => Box.Of(Vertices[Segments[own[i]].A], Vertices[Segments[own[i]].B])), own);
        }
        return Nearest(island.Index, i => island.Segments[i], point, limit);
    }

    private Foot? Nearest(BoxIndex within, Func<int, int> segmentOf, GeoPoint point, double limit)
    {
        point = point.Around(Meridian);
        var plane = LocalPlane.At(point.Y);

        // The plane is only near the truth, so it looks a little further and the ellipsoid has the last word.
        var (item, _) = within.Nearest(point, plane, limit * 1.1, i => segmentOf(i) is >= 0 and int s
            ? plane.DistanceToSegment(point, Vertices[Segments[s].A], Vertices[Segments[s].B]) : double.PositiveInfinity);
        if (item < 0)
            return null;
        int segment = segmentOf(item);
        GeoPoint a = Vertices[Segments[segment].A], b = Vertices[Segments[segment].B], foot = a.Towards(b, plane.NearestShare(point, a, b));
        return Geodesic.Distance(point, foot) is var metres && metres <= limit ? new Foot(segment, foot, metres) : null;
    }
}
