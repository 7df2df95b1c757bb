using System.Text.Json.Nodes;

namespace GeoNetDesign.Tests.Planning;

public class PlacementTests : Scratch
{
    private const string Paris = "[[2.0,48.8],[2.6,48.8]]";

    [Fact]
    public void Design_RoadsInWebMercator_AreBilledByTheirTrueLength()
    {
        string roads = Files.GeoPackage(
            At("r.gpkg"),
            3857,
            ("roads", "LINESTRING", [Files.Wkt("LINESTRING (0 5621521.486, 50000 5621521.486)")])
        );
        Geonet(
                "backbone",
                "--roads",
                roads,
                "--sites",
                Write("s.csv", "name,lon,lat\nA,0,45\nB,0.44915764,45"),
                "--out",
                Out
            )
            .Succeeds();
        Assert.Equal(35.4147, Kilometres("trenches"), 0.001);
    }

    [Fact]
    public void Design_OverTheDateLine_DrawsShortLines()
    {
        string[] roads =
        [
            Feature("", "LineString", "[[179.5,-16.8],[180,-16.8]]"),
            Feature("", "LineString", "[[-180,-16.8],[-179.5,-16.8]]"),
        ];
        Backbone(roads, [Feature("", "Point", "[179.5,-16.8]"), Feature("", "Point", "[-179.5,-16.81]")]).Succeeds();
        Assert.Equal(106.6 + 1.1, Kilometres("trenches"), 0.05);
        var lines = JsonNode.Parse(File.ReadAllText(Path.Combine(Out, "spans.geojson")))!["features"]!
            .AsArray()
            .Select(span => span!["geometry"]!["coordinates"]!.AsArray().Select(point => (double)point![0]!));
        Assert.All(lines, line => Assert.InRange(line.Max() - line.Min(), 0, 1));
    }

    [Fact]
    public void Sites_LatitudeFirst_AreRefusedUntilSwapped()
    {
        string[] roads = [Feature("", "LineString", Paris)],
            sites = [Feature("", "Point", "[48.8,2.1]"), Feature("", "Point", "[48.8,2.5]")];
        Backbone(roads, sites).Fails(2, "swapped", "--swap-axes sites");
        Backbone(roads, sites, "--swap-axes", "sites").Succeeds();
        Assert.Equal(29.4, Kilometres("trenches"), 0.1);
    }

    [Fact]
    public void Sites_OneSwappedAmongGoodOnes_IsUnservedWithThatHint()
    {
        Backbone(
                [Feature("", "LineString", Paris)],
                [
                    Feature("", "Point", "[2.1,48.8]"),
                    Feature("", "Point", "[2.2,48.8]"),
                    Feature("\"name\":\"Odd\"", "Point", "[48.8,2.5]"),
                ]
            )
            .Succeeds();
        Assert.Contains("look swapped", (string?)Site("Odd")["reason"]);
    }

    [Fact]
    public void Sites_NowhereNearTheRoads_AreRefused() =>
        Backbone([Feature("", "LineString", Paris)], [Town("A", 0, 0), Town("B", 5, 0)])
            .Fails(2, "towns.geojson", "nowhere near");

    [Fact]
    public void Sites_OutlinesAndMultipoints_BecomePoints()
    {
        string[] sites =
        [
            Feature("", "Polygon", "[[[2.1,48.81],[2.102,48.81],[2.102,48.812],[2.1,48.812],[2.1,48.81]]]"),
            Feature("", "MultiPoint", "[[2.2,48.8],[2.3,48.8]]"),
        ];
        Backbone([Feature("", "LineString", Paris)], sites).Succeeds();
        Assert.Equal(3, Layer("sites").Count);
        Assert.Equal(1.223, Kilometres("trenches", "lateral"), 0.002);
    }

    [Theory]
    [InlineData("[[2.0,48.8],[2.6,48.8]]", "EPSG:2154", "look like degrees")]
    [InlineData("[[650000,6860000],[651000,6860000]]", "EPSG:4326", "are not degrees")]
    [InlineData("[[5540000,3500000],[5541000,3500000]]", "EPSG:31467", "swapped")]
    [InlineData("[[9000000,100000],[9001000,100000]]", "EPSG:25832", "far outside")]
    [InlineData("[[2500000,6000000],[2501000,6000000]]", "EPSG:27200", "Save the layer as EPSG:4326")]
    [InlineData("[[650000,6860000],[651000,6860000]]", "LOCAL_CS[\\\"site grid\\\"]", "--roads-crs")]
    public void Roads_StatedSystemThatCannotBeRight_IsRefusedWithAWayOut(string coordinates, string crs, string says) =>
        Geonet(
                "inspect",
                Write("r.geojson", $$"""{"type":"LineString","crs":"{{crs}}","coordinates":{{coordinates}}}""")
            )
            .Fails(2, "r.geojson", says);

    [Fact]
    public void Roads_OwnFlag_WinsOverTheFile()
    {
        string path = Write(
            "r.geojson",
            """{"type":"LineString","crs":"EPSG:4326","coordinates":[[700000,6600000],[700000,6601000]]}"""
        );
        Assert.Equal(
            46.5,
            (double)Geonet("inspect", path, "--roads-crs", "2154", "--json").Succeeds().Json["bbox"]![1]!,
            1e-6
        );
    }
}
