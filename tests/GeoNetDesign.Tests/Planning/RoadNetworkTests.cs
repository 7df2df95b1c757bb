using System.Globalization;
using CsCheck;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoNetDesign.Tests.Planning;

public class RoadNetworkTests : Scratch
{
    private static readonly string Situations = Path.Combine(Repository, "tests/GeoNetDesign.Tests/Planning/topology");
    private static readonly List<Dictionary<string, string>> Expected = TableAt(
        Path.Combine(Situations, "expected.csv")
    );

    // On a coarse grid, lines often touch, overlap and cross three at a time, yet distinct points stay metres apart.
    private static readonly Gen<Coordinate[][]> GridLines = Gen.Select(Gen.Int[0, 6], Gen.Int[0, 6], (x, y) =>
            new Coordinate(x, y)
        )
        .ArrayUnique[2, 3]
        .Array[1, 7];

    private static readonly Gen<GeoPoint[][]> ShortLines = Gen.Select(Gen.Int[0, 300], Gen.Int[0, 300], (x, y) =>
            Km(x / 1000.0, y / 1000.0)
        )
        .ArrayUnique[2]
        .Array[2, 12];

    public static IEnumerable<object[]> Cases => Expected.Select(row => new object[] { row["file"], row["flags"] });

    [Theory]
    [MemberData(nameof(Cases))]
    public void Inspect_SmallSituations_AreJoinedAsExpected(string file, string flags)
    {
        var row = Expected.Single(row => row["file"] == file && row["flags"] == flags);
        var run = Geonet([
            "inspect",
            Path.Combine(Situations, file),
            "--json",
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        if (row["refusal"].Length > 0)
        {
            run.Fails(2, row["refusal"].Split('|')[0]);
            return;
        }
        foreach (string key in new[] { "components", "length_m", "input_length_m" }.Where(key => row[key].Length > 0))
            Assert.Equal(double.Parse(row[key], CultureInfo.InvariantCulture), (double)run.Succeeds().Json[key]!, 0.2);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(179.97)]
    public void Join_RandomLines_EqualsAnExactOverlayInLengthAndPieces(double west) => GridLines.Cases(400, lines =>
        {
            var roads = lines.Select(line => new RoadLine(
                Array.ConvertAll(line, point => OnEarth(point.X, point.Y, west))
            ));
            var network = RoadNetwork.Join([.. roads], snap: 0, atCrossings: true, new());

            var shapes = Array.ConvertAll(lines, line => new LineString(line));
            Assert.Equal(CountConnectedPieces(shapes), network.Components.Count);
            Assert.Equal(MeasureOverlay(shapes, west), network.Metres, 1.0);
        });

    [Fact]
    public void Join_RandomLinesWithASnap_LeavesNoEndThatNearToAnotherPiece() => ShortLines.Cases(300, lines =>
        {
            var roads = lines.Select(line => new RoadLine(line));
            var network = RoadNetwork.Join([.. roads], snap: 20, atCrossings: true, new());

            foreach (var end in lines.SelectMany(line => line))
            {
                int component = ComponentAt(network, end);
                var near = lines.Where(line => LocalPlane.At(0).DistanceToSegment(end, line[0], line[1]) < 19.9);
                Assert.All(near, line => Assert.Equal(component, ComponentAt(network, line[0])));
            }
            Assert.All(network.Fixes, fix => Assert.InRange(fix.Metres, 0, 20));
        });

    [Fact]
    public void Join_DenseLine_KeepsItsLength()
    {
        GeoPoint[] everyFourCentimetres = [.. Enumerable.Range(0, 2501).Select(i => Km(i * 0.00004, 0))];
        var network = RoadNetwork.Join([new RoadLine(everyFourCentimetres)], snap: 1, atCrossings: true, new());
        Assert.Equal(100, network.Metres, 0.2);
    }

    [Theory]
    [InlineData("\"other_tags\":\"\\\"bridge\\\"=>\\\"yes\\\"\"", 2)]
    [InlineData("\"layer\":-1", 2)]
    [InlineData("\"bridge\":\"NA\",\"tunnel\":\"0.0\"", 1)]
    [InlineData("\"bridge\":\"F\",\"layer\":\"county roads\"", 1)]
    public void Join_TwoPiecesMeetingOverARoad_JoinItOnlyOnTheLevel(string properties, int components)
    {
        string path = Collection(
            "r.geojson",
            Road(0, 0, 2, 0),
            Road(properties, 1, -1, 1, 0),
            Road(properties, 1, 0, 1, 1)
        );
        var run = Geonet("inspect", path, "--json");
        Assert.Equal(components, (int)run.Json["components"]!);
    }

    [Fact]
    public void Inspect_GapThatSplitsTheRoads_SuggestsASnapAndDrawsIt()
    {
        string path = Collection("r.geojson", Road("\"n\":\"a\"", 0, 0, 2, 0), Road("\"n\":\"é\"", 1, 0.008, 1, 1));
        var run = Geonet("inspect", path, "--out", Out).Succeeds();
        Assert.Contains("--snap 10m", run.Output);
        Assert.Contains("n: a, é", run.Output);
        Assert.Equal(8, (double)Layer("near_misses").Single()["gap_m"]!, 0.02);
        Assert.Equal(2, Math.Round(Kilometres("network"), 3));
        Assert.Equal(0.992, Math.Round(Kilometres("islands"), 3));
    }

    [Theory]
    [InlineData("", "", 10)]
    [InlineData("--roads-where", "class!=1", 30)]
    [InlineData("--roads-where", "CLASS>=2", 30)]
    [InlineData("--roads-price", "class=1.0:2.9", 10)]
    [InlineData("--roads-price", "class=1,7:3.3", 30)]
    public void Rules_FilterOrPrice_SteerTheTrench(string flag, string rule, double kilometres)
    {
        var direct = Road("\"class\":1", 0, 0, 10, 0);
        var detour = Road("\"class\":2", 0, 0, 0, 10, 10, 10, 10, 0);
        string[] flags = flag == "" ? [] : [flag, rule];
        Backbone([direct, detour], [Town("A", 0, 0), Town("B", 10, 0)], flags).Succeeds();

        double costPerMetre = rule.EndsWith("2.9", StringComparison.Ordinal) ? 58 : 20;
        Assert.Equal(kilometres, Kilometres("trenches"), 0.01);
        Assert.Equal(costPerMetre, (double)Layer("trenches")[0]["cost_per_m"]!, 1e-9);
    }

    [Theory]
    [InlineData("\"highway\":\"footway\"", "highway!=steps", 2)]
    [InlineData("\"osm_id\":5,\"route\":\"ferry\"", "highway!=steps", 2)]
    [InlineData("\"name\":\"drawn in by hand\"", "highway!=steps", 3)]
    [InlineData("\"highway\":\"footway\"", "highway=primary,footway", 3)]
    public void Rules_OsmClasses_LeaveOutWhatIsNoRoadUnlessListed(string properties, string rule, double kilometres)
    {
        string path = Collection(
            "r.geojson",
            Road("\"highway\":\"primary\"", 0, 0, 2, 0),
            Road(properties, 0, 0, 0, 1)
        );
        Assert.Equal(
            kilometres * 1000,
            (double)Geonet("inspect", path, "--json", "--roads-where", rule).Succeeds().Json["length_m"]!,
            1.0
        );
    }

    [Fact]
    public void Rules_ValuesWithCommasAndMisspeltOnes_AreMatchedOrNamed()
    {
        string path = Collection(
            "r.geojson",
            Road("\"n\":\"Main St, North\"", 0, 0, 2, 0),
            Road("\"n\":\"Side\"", 0, 0, 0, 1)
        );
        Assert.Equal(
            2000,
            (double)Geonet("inspect", path, "--json", "--roads-where", "n=Main St, North").Succeeds().Json["length_m"]!,
            1.0
        );
        Assert.Contains("has n=Sied.", Geonet("inspect", path, "--roads-price", "n=Side,Sied:2").Succeeds().Error);
    }

    [Theory]
    [InlineData("clas=1", "Did you mean 'class'?")]
    [InlineData("class=9", "leaves no road")]
    [InlineData("class", "a rule such as")]
    public void Rules_Mistake_IsNamed(string rule, string says) =>
        Geonet("inspect", Collection("r.geojson", Road("\"class\":1", 0, 0, 1, 0)), "--roads-where", rule)
            .Fails(2, says);

    /// <summary>Puts a grid point on the Earth, with a hundredth of a degree between grid lines.</summary>
    private static GeoPoint OnEarth(double x, double y, double west) =>
        new GeoPoint(west + x / 100, 50 + y / 100).Around(0);

    private static int ComponentAt(RoadNetwork network, GeoPoint point) =>
        network.ComponentOf(network.Nearest(point, limit: 1)!.Value.Segment);

    private static int CountConnectedPieces(LineString[] shapes)
    {
        var pieces = new DisjointSets(shapes.Length);
        int count = shapes.Length;
        for (int i = 0; i < shapes.Length; i++)
        {
            for (int j = 0; j < shapes.Length; j++)
            {
                if (shapes[i].Distance(shapes[j]) < 1e-9 && pieces.Join(i, j))
                    count--;
            }
        }
        return count;
    }

    /// <summary>The metres of the lines' exact union, in which an overlap counts once.</summary>
    private static double MeasureOverlay(LineString[] shapes, double west)
    {
        Geometry lines = new MultiLineString(shapes);
        var overlay = UnaryUnionNG.Union(lines, new PrecisionModel(1e9));
        double metres = 0;
        foreach (var part in NtsParts.Split(overlay))
            metres += Geodesic.Length(Array.ConvertAll(part.Points, point => OnEarth(point.X, point.Y, west)));
        return metres;
    }
}
