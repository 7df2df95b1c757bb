using GeoNetDesign.Gis.Geometry;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.ForConstruction;

public class GroundTests : ConstructionScratch
{
    [Theory]
    [InlineData("", 5.3)]
    [InlineData("\"highway\":\"primary\"", 7.9)]
    [InlineData("\"highway\":\"residential\",\"width\":\"6\"", 4)]
    [InlineData("\"highway\":\"track\"", 0)]
    public void Sides_ByWidthOrClass_LieSoFarFromTheCentreLine(string tags, double offset)
    {
        Build([Street(tags, -50, 0, 600, 0)], Row("N", 20, 3));

        var along = Trenches(offset > 0 ? "side" : "lane");
        Assert.Equal(140, MetresOf(offset > 0 ? "side" : "lane"), 0.5);
        Assert.All(along.SelectMany(InMetres), point => Assert.Equal(offset, point.Y, 0.1));
        Assert.Empty(Trenches("crossing"));
    }

    [Fact]
    public void Crossing_HousesOnTheOtherSide_IsOneSquareBoreAtItsFixedAndItsMetrePrice()
    {
        Build(MainStreet, Row("S", -15, 3));

        var crossing = Assert.Single(Trenches("crossing"));
        var ends = InMetres(crossing);
        Assert.Equal(ends[0].X, ends[^1].X, 0.05);
        Assert.Equal("crossing", (string?)crossing.Field("kind"));
        Assert.Equal(600 + 10.6 * 90, (double)crossing.Field("cost")!, 5.0);
    }

    [Fact]
    public void Sides_WhereCrossingIsDear_GoRoundTheEndOfACulDeSac()
    {
        string dear =
            "ground.classes = [{class = \"minor\", width_m = 8.6, factor = 1, "
            + "crossing_cost = 1e6, crossing_per_m = 90}]";
        Build([Street(-500, 0, 150, 0)], [House("N", 140, 15), House("S", 140, -15)], Settings(dear));

        Assert.Empty(Trenches("crossing"));
        Assert.Equal(155.3, Trenches("side").SelectMany(InMetres).Max(point => point.X), 0.3);
    }

    [Fact]
    public void LeadIn_OfACornerHouse_TakesTheStreetThatIsDugAnyway()
    {
        // The side street is nearer, but nothing else lies on it.
        Build([.. MainStreet, Street(200, 0, 200, 300)], [House("Corner", 184.7, 22.3), House("N", 170, 15.3)]);

        Assert.All(Trenches("side").SelectMany(InMetres), point => Assert.Equal(5.3, point.Y, 0.1));
    }

    [Fact]
    public void LeadIns_ToAHouseBehindAnother_StopAtTheWallsAndGoRound()
    {
        string[] outlines =
        [
            Outline("\"name\":\"Front\"", 80, 10, 120, 20),
            Outline("\"name\":\"Back\"", 95, 30, 105, 40),
        ];
        Build(MainStreet, outlines);

        var front = new Footprints(
            FlatShapes.PolygonsOf(
                FlatShapes.Area([
                    [new(80.1, 10.1), new(119.9, 10.1), new(119.9, 19.9), new(80.1, 19.9)],
                ])
            )
        );
        var leadIns = Trenches("lead_in").ConvertAll(InMetres);
        Assert.Equal(0, leadIns.SelectMany(FlatSegment.Along).Sum(front.MetresInside));
        Assert.Contains(leadIns, line => line.Max(point => point.Y) > 29.9);
        Assert.DoesNotContain(Layer("trenches"), trench => trench["conflict"] is not null);
    }

    [Fact]
    public void LeadIn_ToAHouseThatIsWalledIn_IsAProblemWithItsReason()
    {
        string[] ring = Given("--buildings", Outline("", 70, 10, 130, 70, 80, 20, 120, 60));
        var outcome = Build(MainStreet, [Outline("\"name\":\"Yard\"", 95, 35, 105, 45)], ring);

        var trench = Assert.Single(Layer("trenches"), trench => Text(trench, "conflict") == "building");
        Assert.Contains(Layer("problems"), problem =>
            Text(problem, "message").StartsWith($"{trench["id"]} passes under a building", StringComparison.Ordinal)
        );
        Assert.Contains("1 trench has no clear way", outcome.Error);
    }

    [Fact]
    public void Sides_BetweenCloseBuildings_KeepClearOfTheWalls()
    {
        string[] outlines = [Outline("\"name\":\"N\"", 100, 4, 300, 14), Outline("\"name\":\"Far\"", 400, 10, 410, 20)];
        Build(MainStreet, outlines);

        var beside = Trenches("side").SelectMany(InMetres).Where(point => point.X is > 100 and < 300).ToList();
        Assert.NotEmpty(beside);
        Assert.All(beside, point => Assert.InRange(point.Y, 1, 3.3));
    }

    [Fact]
    public void Bridge_OnTheWay_CostsItsFactor()
    {
        string[] streets =
        [
            Street(-50, 0, 200, 0),
            Street("\"bridge\":\"yes\"", 200, 0, 300, 0),
            Street(300, 0, 500, 0),
        ];
        Build(streets, [House("A", 400, 15)]);

        Assert.Equal(100, MetresOf("bridge"), 1.0);
        Assert.All(Trenches("bridge"), bridge => Assert.Equal(4 * 40, (double)bridge.Field("cost_per_m")!));
    }

    [Fact]
    public void Railway_AtALevelCrossing_IsBoredUnderAtItsPrice()
    {
        Build(MainStreet, [House("A", 400, 15)], Given("--railways", Street(250, -100, 250, 100)));

        var crossing = Assert.Single(Trenches("crossing"));
        Assert.Equal("railway", (string?)crossing.Field("crosses"));
        Assert.Equal(20_000 + 8 * 250, (double)crossing.Field("cost")!, 10.0);
    }

    [Fact]
    public void Motorway_BetweenTwoStreets_IsCrossedAndNeverFollowed()
    {
        string[] streets =
        [
            Street("\"highway\":\"residential\"", -50, 0, 600, 0),
            Street("\"highway\":\"motorway\"", -500, -40, 1000, -40),
            Street("\"highway\":\"residential\"", -50, -80, 600, -80),
        ];
        Build(streets, [House("A", 400, -65)]);

        Assert.Single(Trenches("crossing"), crossing => (string?)crossing.Field("crosses") == "motorway");
        Assert.DoesNotContain(Trenches("side").SelectMany(InMetres), point => point.Y is < -10 and > -70);
        Assert.True((bool)Site("A")["served"]!);
    }

    [Fact]
    public void Surface_OfSetts_RaisesThePrice()
    {
        Build([Street("\"surface\":\"sett\"", -50, 0, 600, 0)], Row("N", 20, 1));

        Assert.Equal(1.5 * 40, (double)Trenches("side")[0].Field("cost_per_m")!);
    }

    [Fact]
    public void Footways_BesideAPartOfTheStreet_ReplaceItsSideThere()
    {
        Build(MainStreet, [House("A", 500, 20)], Given("--footways", Street(100, 8, 300, 8)));

        var segments = Trenches("side").Select(InMetres).SelectMany(FlatSegment.Along).ToList();
        Assert.Equal(0, segments.Min(segment => segment.DistanceTo(new FlatPoint(200, 8))), 0.05);
        Assert.Equal(0, segments.Min(segment => segment.DistanceTo(new FlatPoint(400, 5.3))), 0.05);
    }

    [Fact]
    public void Poles_AlongTheStreet_CarrySpansAndFlownDropsForLess()
    {
        string[] houses = [.. Row("N", 20, 10), .. Row("S", -20, 10)];
        Build(MainStreet, houses);
        double buried = Total;

        Build(MainStreet, houses, Given("--poles", Row("P", 6, 8, from: 0, step: 40)));

        Assert.InRange(Total, 0, 0.9 * buried);
        Assert.Equal(20, Layer("poles").Sum(pole => (int)pole["drops"]!));
        Assert.All(Trenches("span"), span => Assert.Equal(40 * 17, (double)span.Field("cost")!, 1.0));
        Assert.Equal(Layer("poles").Count, Ordered("make-ready"));
        Assert.Equal(1, Ordered("riser"), 0.01);
    }

    [Fact]
    public void Poles_WithALimitOfDropsAndAGap_LeaveTheRestToTrenches()
    {
        string[] poles = [.. Row("P", 6, 3, from: 0, step: 50), .. Row("Q", 6, 5, from: 200, step: 50)];
        Build(
            MainStreet,
            Row("N", 20, 20, from: 200, step: 10),
            [.. Given("--poles", poles), .. Settings("poles.max_drops = 2")]
        );

        Assert.Equal(2, Layer("poles").Max(pole => (int)pole["drops"]!));
        Assert.InRange(MetresOf("side"), 99, 400);
        Assert.All(Trenches("span"), span => Assert.InRange((double)span.Field("length_m")!, 0, 70));
    }

    [Fact]
    public void Poles_WithDrawnSpans_HaveNoOthers()
    {
        string[] poles =
        [
            .. Row("P", 6, 9, from: 0, step: 50),
            Street(0, 6, 50, 6, 100, 6, 150, 6, 200, 6),
            Street(200, 6, 400, 6),
        ];
        var outcome = Build(MainStreet, [House("A", 400, 20)], Given("--poles", poles));

        Assert.Equal(200, MetresOf("span"), 0.5);
        Assert.Contains("1 span is longer than 70 m", outcome.Error);
    }

    [Fact]
    public void NewPoles_WhereAllowed_AreSetAndBilled()
    {
        Build(MainStreet, [House("A", 550, 20)], Settings("poles.new = \"allowed\"", "route.trench_cost = 100"));

        Assert.InRange(MetresOf("span"), 480, 600);
        Assert.All(Layer("poles"), pole => Assert.Equal(900, (double)pole["cost"]!));
        Assert.Equal(Layer("poles").Count, Ordered("new-pole"));
    }

    [Theory]
    [InlineData("--poles")]
    [InlineData("--footways")]
    [InlineData("--buildings")]
    [InlineData("--railways")]
    public void Estimate_WithAFileOfTheGround_SaysThatItHasNoUse(string flag) =>
        Design("ftth", MainStreet, Row("N", 20, 3), Given(flag, Street(0, 0, 9, 9)))
            .Fails(2, flag, "--detail construction");

    [Theory]
    [InlineData("--footways", "no line")]
    [InlineData("--buildings", "no outline")]
    [InlineData("--areas", "no outline")]
    public void Files_OfTheWrongGeometry_AreRefusedByName(string flag, string says) =>
        TryBuild(MainStreet, Row("N", 20, 3), Given(flag, House("P", 0, 0))).Fails(2, $"{flag[2..]}.geojson", says);
}
