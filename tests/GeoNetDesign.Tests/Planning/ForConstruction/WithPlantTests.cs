using CsCheck;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.ForConstruction;

/// <summary>Construction together with ducts, phases, obstacles and locks.</summary>
public class WithPlantTests : ConstructionScratch
{
    private static readonly string[] Ring = [Street(-50, 0, 600, 0), Street(100, 0, 100, 150, 400, 150, 400, 0)];
    private static readonly string[] BothSides = [.. Row("N", 20, 8), .. Row("S", -20, 8)];

    [Theory]
    [InlineData(5.3)]
    [InlineData(7)]
    [InlineData(0.5)]
    public void Existing_ADuctAlongTheStreet_SparesItsTrench(double north)
    {
        Build(MainStreet, [House("A", 500, 20)], Given("--existing", Street(0, north, 500, north)));

        Assert.InRange(1000 * Kilometres("trenches", "existing"), 480, 505);
        Assert.InRange(1000 * Kilometres("trenches", "dig"), 0, 25);
    }

    [Fact]
    public void Existing_ADuctWithTooFewFreeWays_IsDugAnewThereWithAWarning()
    {
        string[] duct = Given("--existing", Street("\"free_ways\":1", 0, 5.3, 500, 5.3));
        var outcome = Build(MainStreet, Row("N", 20, 6, from: 300), duct);

        var used = Layer("trenches").FindAll(trench => Text(trench, "kind") == "existing");
        Assert.NotEmpty(used);
        Assert.All(used, trench => Assert.Equal(1, (int)trench["ways_used"]!));
        Assert.Contains("too few free ways", outcome.Error);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Existing_ThePhaseItself_LeavesNothingToBuild(bool withPoles)
    {
        string[] poles = withPoles ? Given("--poles", Row("P", 6, 8, from: 0, step: 40)) : [];
        Build(MainStreet, BothSides, poles);

        Build(MainStreet, BothSides, [.. poles, "--existing", PutAside("first")]);

        Assert.Equal(0, Total);
    }

    [Fact]
    public void Existing_APhaseAndOneMoreHouse_DigsOnlyTheWayToIt()
    {
        Build(MainStreet, BothSides);

        Build(MainStreet, [.. BothSides, House("New", 270, 20)], "--existing", PutAside("first"));

        Assert.Equal(14.7, 1000 * Kilometres("trenches", "lateral"), 0.5);
        Assert.InRange(Total, 30 * 40, 4000);
    }

    [Fact]
    public void Existing_AnEstimate_LendsItsTrenches()
    {
        Design("ftth", MainStreet, [Exchange, House("A", 500, 20)], "--hub", "Exchange").Succeeds();

        Build(MainStreet, [House("A", 500, 20)], "--existing", PutAside("first"));

        // Only the ends are dug, to get out from under the carriageway.
        Assert.InRange(1000 * Kilometres("trenches", "existing"), 480, 550);
        Assert.InRange(Total, 0, 500 * 40 * 0.75);
    }

    [Fact]
    public void Existing_ADesignForConstruction_ServesAnEstimateToo()
    {
        Build(MainStreet, [House("A", 500, 20)]);

        Design(
                "ftth",
                MainStreet,
                [Exchange, House("A", 500, 20)],
                "--hub",
                "Exchange",
                "--existing",
                PutAside("first")
            )
            .Succeeds();

        Assert.InRange(1000 * Kilometres("trenches", "dig"), 0, 25);
    }

    [Fact]
    public void Avoid_AnAreaOverOneSide_CrossesToTheOtherAndBack()
    {
        Build(MainStreet, [House("A", 500, 20)], Given("--avoid", Outline("", 200, 2, 300, 50)));

        Assert.Equal(2, Trenches("crossing").Count);
        var segments = Trenches("side").Select(InMetres).SelectMany(FlatSegment.Along);
        Assert.Equal(0, segments.Min(segment => segment.DistanceTo(new FlatPoint(250, -5.3))), 0.05);
    }

    [Fact]
    public void Avoid_ALineAlongARoad_ClosesBothItsSides()
    {
        Build(Ring, [House("A", 500, 20)], Given("--avoid", Street(150, 0, 350, 0)));

        Assert.InRange(Trenches("side").SelectMany(InMetres).Max(point => point.Y), 140, 160);
    }

    [Fact]
    public void Avoid_AnAreaBeforeAHouse_TurnsItsLeadInAside()
    {
        Build(MainStreet, [House("A", 300, 25)], Given("--avoid", Outline("", 297, 8, 303, 12)));

        var leadIn = InMetres(Assert.Single(Trenches("lead_in")));
        Assert.InRange(FlatSegment.Along(leadIn).Min(segment => segment.DistanceTo(new FlatPoint(300, 10))), 3, 20);
    }

    [Fact]
    public void Keep_ATrenchOverTheStreetAndACabinet_AreBuilt()
    {
        Build(MainStreet, Row("N", 20, 3), Given("--keep", Street(50, 5.3, 50, -5.3, 90, -5.3), House("K", 60, 5.3)));

        Assert.Equal(1, Ordered("crossing-setup/minor"), 0.01);
        Assert.Equal("K", Text(Assert.Single(Layer("cabinets")), "name"));
        Assert.Equal(140 + 40, MetresOf("side"), 3.0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void From_WithEverythingLocked_GivesTheSameTrenches(bool withPoles)
    {
        Build(MainStreet, BothSides, withPoles ? Given("--poles", Row("P", 6, 8, from: 0, step: 40)) : []);
        double before = (double)Summary()["costs"]!["trenches"]!;
        Edits.Mark(Out, "trenches", "locked", _ => true);
        Edits.Mark(Out, "cabinets", "locked", _ => true);

        Geonet("ftth", "--from", Out).Succeeds();

        Assert.Equal(before, (double)Summary()["costs"]!["trenches"]!, 2.0);
        Assert.All(Layer("trenches"), trench => Assert.True((bool)trench["locked"]!));
        Geonet("check", Out).Succeeds();
    }

    [Theory]
    [InlineData("crossing")]
    [InlineData("side")]
    [InlineData("lead_in")]
    [InlineData("span")]
    [InlineData("flown_drop")]
    public void From_WithATrenchForbidden_TakesAnotherWay(string laying)
    {
        bool isOverhead = laying is "span" or "flown_drop";
        Build(MainStreet, BothSides, isOverhead ? Given("--poles", Row("P", 6, 8, from: 0, step: 40)) : []);
        var closed = Trenches(laying).MaxBy(trench => (double)trench.Field("length_m")!)!;
        var middle = FlatSegment.Along(InMetres(closed)).First().Middle;
        Edits.Mark(Out, "trenches", "forbidden", trench => (string?)trench.Field("id") == (string?)closed.Field("id"));

        Geonet("ftth", "--from", Out).Succeeds();

        var segments = Trenches(laying).Select(InMetres).SelectMany(FlatSegment.Along);
        Assert.DoesNotContain(segments, segment => segment.DistanceTo(middle) < 0.3);
        Assert.All(Layer("sites"), site => Assert.True((bool)site["served"]!));
    }

    [Fact]
    public void From_WithTheCabinetForbidden_MovesIt()
    {
        Build(MainStreet, BothSides);
        var before = InMetres(Assert.Single(Edits.Features(Out, "cabinets")))[0];
        Edits.Mark(Out, "cabinets", "forbidden", _ => true);

        Geonet("ftth", "--from", Out).Succeeds();

        Assert.InRange(InMetres(Assert.Single(Edits.Features(Out, "cabinets")))[0].DistanceTo(before), 25, 200);
    }

    [Fact]
    public void Compare_BuriedAndAerial_ListsThePolesAndTheDifference()
    {
        Build(MainStreet, BothSides);
        string buried = PutAside("buried");
        Build(MainStreet, BothSides, Given("--poles", Row("P", 6, 8, from: 0, step: 40)));

        var outcome = Geonet("compare", buried, Out).Succeeds();

        Assert.Contains("Making a pole ready", outcome.Output);
        Assert.Contains("Microduct", outcome.Output);
    }

    [Fact]
    public void Design_RandomTownsWithEveryFeature_PassTheCheckAndServeAllWhoCanBe()
    {
        Gen.Long.Cases(25, seed =>
        {
            var random = new SeededRandom(seed);
            int side = random.Between(2, 5);
            var (streets, houses) = Random(random, side, random.Between(3, 50), () =>
                $"\"homes\":{(random.Below(20) == 0 ? 300 : random.Between(1, 12))}"
            );
            string[] flags =
            [
                .. RandomFiles(random, side),
                .. RandomSettings(random),
                .. random.Below(3) == 0 ? (string[])["--hub", "H0"] : [],
            ];

            Build(streets, houses, flags);

            var served = Layer("sites").FindAll(site => Text(site, "role") == "demand" && (bool)site["served"]!);
            Assert.Equal(served.Sum(site => (int)site["homes"]!), Table("homes.csv").Count);
            Assert.DoesNotContain(Layer("trenches"), trench =>
                Text(trench, "conflict") == "building" && !flags.Contains("--buildings")
            );

            double first = Total;
            if (Directory.Exists(At("first")))
                Directory.Delete(At("first"), recursive: true);
            string earlier = PutAside("first");
            Build(streets, houses, [.. flags, "--existing", earlier]);

            // Here houses may stand on poles and on trenches, and such a lead-in can be ordered again.
            Assert.InRange(Total, 0, 0.01 * first);
        });
    }

    private List<string> RandomFiles(SeededRandom random, int side)
    {
        double Along() => random.Between(0, 100 * side - 100);
        double Beside() => 100 * random.Below(side) + random.Between(-7, 7);
        string[] Several(int most, Func<string> draw) =>
            [.. Enumerable.Range(0, random.Between(1, most)).Select(_ => draw())];
        string Box(string properties, double east, double north) =>
            Outline(properties, east, north, east + random.Between(5, 40), north + random.Between(5, 40));
        string Line(string properties, double north) => Street(properties, Along(), north, Along() + 0.5, north);

        string[][] files =
        [
            Given("--poles", Several(40, () => House("P", Along(), Beside()))),
            Given("--buildings", Several(12, () => Box("", Along(), Along()))),
            Given("--footways", Several(4, () => Line("", Beside()))),
            Given("--existing", Several(3, () => Line($"\"free_ways\":{random.Below(6)}", Beside()))),
            Given("--avoid", Several(3, () => Box("\"factor\":3", Along(), Along()))),
            Given("--railways", Street(Along(), -50, Along(), 100 * side)),
        ];
        return files.Where(_ => random.Below(2) == 0).SelectMany(file => file).ToList();
    }

    private string[] RandomSettings(SeededRandom random) =>
        Settings(
            $"cabinets.capacity = {random.Between(20, 600)}",
            $"cabinets.max_distance = \"{random.Between(50, 900)}m\"",
            $"splitting.point_ratio = {1 << random.Below(4)}",
            $"splitting.block_homes = {12 * random.Below(2)}",
            $"chambers.max_spacing = \"{random.Between(30, 200)}m\"",
            $"poles.new = \"{(random.Below(4) == 0 ? "allowed" : "none")}\"",
            $"route.trench_cost = {40 * random.Below(4)}"
        );
}
