using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Geometry;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.WithPlant;

/// <summary>A duct may pass a forbidden area, but nothing is built on it there.</summary>
public class ForbiddenAreaTests : ChainScratch
{
    // Two streets cross in the middle of a park, and have ducts throughout. Houses stand all round it.
    private static readonly string[] Cross = [Street(-900, 0, 200, 0), Street(0, -200, 0, 200)];
    private static readonly string Park = Outline("\"name\":\"Park\"", -30, -30, 30, 30);

    private static readonly string[] Houses =
    [
        House("Hub", -880, 12),
        House("E", 45, 12, "\"homes\":2,\"lines\":40"),
        House("N", 12, 45, "\"homes\":2,\"lines\":40"),
        House("S", 12, -45, "\"homes\":2,\"lines\":40"),
    ];

    private string[] ParkOverDucts => [.. Given("--avoid", Park), .. Given("--existing", Cross)];

    [Fact]
    public void Shelters_ADuctThroughALongArea_StandOutsideIt()
    {
        string[] road = [Road(0, 0, 100, 0)];
        string[] plant = [.. Given("--existing", road), .. Given("--avoid", Outline("", 25_000, -5000, 75_000, 5000))];

        Run("backbone", road, [Town("Hub", 0, 0), Town("Far", 100, 0)], [.. plant, "--reach", "50.1km"]);

        Assert.Equal([0, 25, 75], Built().Select(place => Math.Round(place.X / 1000)).Order());
    }

    [Theory]
    [InlineData("metro")]
    [InlineData("ftth")]
    [InlineData("access")]
    public void Facilities_WhoseBestPlaceIsForbidden_StandOutside(string chain)
    {
        Run(chain, Cross, Houses, Given("--existing", Cross));
        Assert.Contains(Built(), IsInPark);

        Run(chain, Cross, Houses, ParkOverDucts);

        Assert.DoesNotContain(Built(), IsInPark);
        Assert.Equal(0, Unserved);
    }

    [Theory]
    [InlineData("ftth")]
    [InlineData("construction")]
    public void Points_WithNoRoomWithinADrop_AreIndoors(string chain)
    {
        string[] duct = [Street(-50, 5.3, 600, 5.3)];
        string[] plant = [.. Given("--existing", duct), .. Given("--avoid", Outline("", 100, -50, 500, 50))];
        string[] streets = chain == "ftth" ? duct : MainStreet;

        Run(chain, streets, [House("Hub", 0, 20), House("A", 300, 5.3), House("B", 310, 5.3)], plant);

        Assert.Equal(["building", "building"], Layer("distribution_points").Select(point => Text(point, "kind")));
        Assert.DoesNotContain(Built(), place => place.X is > 100.5 and < 499.5);
        Assert.Equal(0, Unserved);
    }

    [Fact]
    public void Cabinets_WithNoRoomWithinReach_NameTheArea() =>
        TryRun(
                "ftth",
                Cross,
                [Houses[0], House("In", 0, 0)],
                [.. ParkOverDucts, "--max-distance", "20m", "--max-drop", "10m"]
            )
            .Fails(3, "new cabinet", "'Park'", "Leave room");

    [Fact]
    public void Vaults_ABuildingWhoseStreetHasNoRoom_IsUnservedAndToldWhy()
    {
        Run("metro", Cross, [.. Houses, House("In", 15, 0)], ParkOverDucts);

        Assert.Equal(1, Unserved);
        Assert.Contains("forbidden by 'Park'", Text(Site("In"), "reason"));
    }

    [Fact]
    public void Existing_AVaultInTheArea_IsUsed()
    {
        Run("metro", Cross, Houses, [.. Given("--avoid", Park), .. Given("--existing", [.. Cross, House("V", 0, 0)])]);

        Assert.True((bool)Assert.Single(Layer("vaults"))["existing"]!);
    }

    [Fact]
    public void Keep_ACabinetInTheArea_IsAContradiction() =>
        TryRun("ftth", Cross, Houses, [.. ParkOverDucts, .. Given("--keep", House("K", 10, 0))])
            .Fails(2, "keep.geojson", "'Park'", "Give up one");

    [Fact]
    public void Cabinets_AGivenPlaceInTheArea_IsLeftOutWithAWarning()
    {
        string[] places = Given("--cabinets", House("In", 0, 0), House("Out", -200, 0));

        var outcome = TryRun("ftth", Cross, Houses, [.. ParkOverDucts, .. places]).Succeeds();

        Assert.Equal("Out", Text(Assert.Single(Layer("cabinets")), "name"));
        Assert.Contains("is not used. Building there is forbidden by 'Park'", outcome.Error);
    }

    /// <summary>An FTTH estimate has no trenches to its houses, so it has none in place either.</summary>
    [Theory]
    [InlineData("backbone")]
    [InlineData("metro")]
    [InlineData("access")]
    [InlineData("construction")]
    public void Existing_APhaseThatIsNowAllForbidden_StillServesItsSites(string chain)
    {
        Run(chain, Cross, Houses);
        string[] everywhere = Given("--avoid", Outline("", -1000, -300, 300, 300));

        Run(chain, Cross, Houses, [.. everywhere, "--existing", PutAside("first")]);

        Assert.Equal(0, Unserved);
        Assert.Empty(Dug());
    }

    [Fact]
    public void LeadIns_AHouseAHandFromADuctInTheArea_HasNoneDug()
    {
        string[] duct = Given("--existing", Street(0, 5.3, 500, 5.3));

        Build(MainStreet, [House("A", 300, 5.6)], [.. duct, .. Given("--avoid", Outline("", 280, -50, 320, 50))]);

        Assert.Equal(0, Unserved);
        Assert.Empty(Trenches("lead_in"));
    }

    [Fact]
    public void Existing_AFullDuctInTheArea_IsNotDugAnew()
    {
        string[] duct = Given("--existing", Street("\"free_ways\":1", 0, 5.3, 500, 5.3));
        string[] area = Given("--avoid", Outline("\"name\":\"Park\"", 302, -50, 308, 50));

        TryBuild(MainStreet, Row("N", 20, 4, from: 290, step: 10), [.. duct, .. area])
            .Fails(3, "1 free way", "'Park'", "free_ways");
    }

    [Fact]
    public void Check_ANewCabinetInAForbiddenArea_IsAViolation()
    {
        Run("ftth", Cross, Houses, ParkOverDucts);
        var cabinet = InMetres(Assert.Single(Edits.Features(Out, "cabinets")))[0];
        double[] ring = [-2, -2, 2, -2, 2, 2, -2, 2, -2, -2];
        string around = Street([.. ring.Select((offset, i) => offset + (i % 2 == 0 ? cabinet.X : cabinet.Y))]);
        Edits.Change(Out, "avoided", rings => rings[0]!["geometry"] = JsonNode.Parse(around)!["geometry"]!.DeepClone());

        var check = Geonet("check", Out);

        Assert.Equal(1, check.Code);
        Assert.Contains("nothing is built in a forbidden area", check.Output);
    }

    private static bool IsInPark(FlatPoint place) => Math.Max(Math.Abs(place.X), Math.Abs(place.Y)) < 29.5;
}
