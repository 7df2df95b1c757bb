using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>A town's centre lines as streets on a flat map.</summary>
internal sealed class StreetPlan
{
    // So much of a bridge or tunnel counts as carriageway, so that a trench cannot cross its mouth for nothing.
    private const double MouthMetres = 12;

    private readonly GroundOptions options;
    private readonly HashSet<FlatPoint> groundEnds;

    public StreetPlan(RoadNetwork roads, GroundOptions options)
    {
        this.options = options;
        Map = new FlatMap(roads.Bounds.Centre);
        Streets = [.. ListStreets(roads)];
        var onGround = Streets.Where(street => !street.Road.IsEnclosed);
        groundEnds = [.. onGround.SelectMany(street => street.Points)];
    }

    public FlatMap Map { get; }

    public IReadOnlyList<Street> Streets { get; }

    /// <summary>Whether a bridge or tunnel that ends there meets the ground.</summary>
    public bool IsOnGround(FlatPoint end) => groundEnds.Contains(end);

    public List<Carriageway> ListCarriageways(IEnumerable<GeoPoint[]> railways)
    {
        List<Carriageway> all = [];
        void Add(GeoPoint[] points, RoadProfile profile) =>
            all.Add(
                new Carriageway
                {
                    Id = all.NextId("W"),
                    Points = points,
                    Class = profile.Class,
                    WidthMetres = options.WidthOf(profile),
                }
            );

        foreach (var street in Streets.Where(street => !street.IsLane))
        {
            foreach (var points in street.Road.IsEnclosed ? Mouths(street) : [street.Points])
                Add(Map.ToDegrees(points), street.Road.Profile);
        }
        foreach (var track in railways)
            Add(Map.ToDegrees(Map.ToMetres(track)), RoadProfile.Unknown with { Class = RoadClass.Railway });
        return all;
    }

    private IEnumerable<FlatPoint[]> Mouths(Street enclosed)
    {
        if (enclosed.Road.IsMotorway)
            return [];
        Street[] fromEachEnd = [enclosed, enclosed.Reversed()];
        double metres = Math.Min(MouthMetres, enclosed.Length / 2);
        return fromEachEnd.Where(street => IsOnGround(street.Points[0])).Select(street => street.Start(metres));
    }

    /// <summary>A lane makes no junction in a street, so those that have sides are traced by themselves.</summary>
    private IEnumerable<Street> ListStreets(RoadNetwork roads)
    {
        var graph = SegmentGraph.WithoutLengths(roads.Vertices.Length, roads.Segments);
        bool IsMinor(int segment) => roads.LineOf(segment) is { Profile.Class: RoadClass.Lane } or { IsEnclosed: true };
        bool IsAlike(int vertex, int segment, int next) => IsSameStreet(roads.LineOf(segment), roads.LineOf(next));
        bool IsPlainBend(int vertex, int segment, int next) =>
            graph.ArcsOf(vertex).Length == 2 && IsAlike(vertex, segment, next);

        bool[] isMinor = [.. Enumerable.Range(0, roads.Segments.Length).Select(IsMinor)];
        bool[] isMain = Array.ConvertAll(isMinor, minor => !minor);
        foreach (var run in Runs.Build(graph, isMain, IsAlike).Concat(Runs.Build(graph, isMinor, IsPlainBend)))
        {
            List<int> vertices = [run.From];
            foreach (int edge in run.Edges)
                vertices.Add(graph.Edges[edge].Other(vertices[^1]));
            yield return new Street(
                roads.LineOf(run.Edges[0]),
                [.. vertices.Select(vertex => Map.ToMetres(roads.Vertices[vertex]))]
            );
        }
    }

    private static bool IsSameStreet(RoadLine first, RoadLine second) =>
        first with { Points = second.Points, Names = second.Names } == second;
}
