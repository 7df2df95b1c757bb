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

    // A street is as wide as the room between its buildings allows over all but this share of its length.
    private const double NarrowShare = 0.25;
    private const double SampleMetres = 5;
    private const double LeastWidthMetres = 3;

    private readonly GroundOptions options;
    private readonly HashSet<FlatPoint> groundEnds;

    public StreetPlan(RoadNetwork roads, FlatMap map, Footprints buildings, GroundOptions options)
    {
        this.options = options;
        Map = map;
        Streets = [.. ListStreets(roads).Select(street => FitBetween(street, buildings))];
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

    /// <summary>An old town's streets are narrower than their class suggests. A stated width stands.</summary>
    private Street FitBetween(Street street, Footprints buildings)
    {
        var profile = street.Road.Profile;
        if (!street.HasSides || profile.Width is not null || buildings.Polygons.Count == 0)
            return street;

        double besideKerb = options.VergeMetres + StreetSides.WallClearanceMetres;
        double usual = options.WidthOf(profile) / 2 + besideKerb;
        var samples = street.Segments.SelectMany(segment => segment.Pieces(SampleMetres));
        double[] rooms = [.. samples.Select(piece => buildings.RoomAround(piece.Middle, usual)).Order()];
        double room = rooms[(int)(NarrowShare * rooms.Length)];
        if (room >= usual)
            return street;

        double width = Math.Max(LeastWidthMetres, Math.Round(2 * (room - besideKerb), 1));
        return street with { Road = street.Road with { Profile = profile with { Width = width } } };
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
