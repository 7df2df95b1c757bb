using System.Text.Json.Nodes;
using CsCheck;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

public class RevisionTests : RevisionScratch
{
    private static readonly string[] Boxes = ["cabinets", "distribution_points", "closures"];

    [Theory]
    [MemberData(nameof(Chains))]
    public void From_RandomTownsWithoutEditsOrWithLocks_ChangesNothing(string chain) => Seeded.Random.Cases(3, random =>
        {
            var (streets, houses) = Random(random, random.Between(3, 5), random.Between(8, 30), () =>
                $"\"demand\":{random.Between(1, 14)}"
            );
            Plan(chain, First, streets, houses);
            Assert.Contains("Every feature stays as it was. The cost is the same.", Revise(chain).Error);
            Assert.Equal(Places(First), Places(Out));

            Edits.Mark(First, "trenches", "locked", trench =>
                Text(trench["properties"]!, "id") == "T1" || random.Below(3) == 0
            );
            Revise(chain);
            Assert.Equal(CostOf(First), CostOf(Out), 1.0);
            Assert.Equal(Places(First, "trenches"), Places(Out, "trenches"));
        });

    [Theory]
    [MemberData(nameof(Chains))]
    public void From_OneMoreSite_KeepsWhatWasDugAndGivesNewIds(string chain) => Seeded.Random.Cases(3, random =>
        {
            string[] houses = Houses(random, side: 5, count: 40);
            Plan(chain, First, Grid(5), houses);

            Revise(
                chain,
                "--sites",
                Collection("more.geojson", [.. Houses(random, side: 5, count: 1, "New"), .. houses])
            );

            var before = Places(First, "trenches");
            var after = Places(Out, "trenches");
            Assert.InRange(before.Except(after).Count(), 0, 4);
            Assert.Empty(IdsOf(after.Except(before)).Intersect(IdsOf(before)));
            Assert.Equal(CostOf(Out) - CostOf(First), (double)Summary()["revision"]!["extra_cost"]!, 0.02);
            Assert.Equal(1, (int)Summary()["revision"]!["sites"]!["added"]!);
            if (CommandOf(chain) != "ftth")
                return;
            Assert.Subset(Fibres(Out), Fibres(First));
            Assert.Subset(Places(Out, Boxes), Places(First, Boxes));
        });

    [Theory]
    [MemberData(nameof(Chains))]
    public void Afresh_AfterABetterSearch_IsNeverDearer(string chain)
    {
        Plan(chain, First, Grid(5), Houses(new(3), side: 5, count: 40));

        Revise(chain, "--afresh", "--time-limit", "0s");

        Assert.InRange(CostOf(Out), 0, CostOf(First) + 0.5);
    }

    [Theory]
    [InlineData("backbone", "0.9", false)]
    [InlineData("backbone", "0.1", true)]
    [InlineData("ftth", "0.9", false)]
    [InlineData("ftth", "0.1", true)]
    public void From_NewPricesThatFavourAnotherRoad_MoveOnlyIfThatSavesTheThreshold(
        string chain,
        string threshold,
        bool moves
    )
    {
        string[] streets = [Street("\"class\":1", 0, 0, 300, 0), Street("\"class\":2", 0, 0, 0, 50, 300, 50, 300, 0)];
        Plan(chain, First, streets, [House("A", 300, -10)]);

        var outcome = Revise(
            chain,
            "--roads-price",
            "class=1:10",
            "--settings",
            Write("s.toml", $"revise.threshold = {threshold}")
        );

        Assert.Equal(
            moves,
            Edits.Features(Out, "trenches").Exists(trench => trench.Points().Max(point => point.Y) > Km(0, 0.04).Y)
        );
        Assert.Contains(moves ? "This is a full redesign" : "A full redesign with --afresh saves", outcome.Error);
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void From_ATrenchDrawnIn_BuildsAndLocksIt(string chain)
    {
        Plan(chain, First, Grid(4), Houses(new(1), side: 2, count: 6));
        double north = chain == "construction" ? 306 : 301;
        Edits.Change(First, "trenches", features => features.Add(JsonNode.Parse(Street(210, north, 290, north))));

        Assert.Contains("1 trench was drawn", Revise(chain).Error);

        Assert.Equal(
            80,
            Layer("trenches").Where(trench => (bool)trench["locked"]!).Sum(trench => (double)trench["length_m"]!),
            6.0
        );
    }

    [Fact]
    public void From_AShelterMoved_StandsThereAndNotWhereItWas()
    {
        Backbone([Road(0, 0, 100, 0)], [Town("Hub", 0, 0), Town("A", 100, 0)], "--hub", "Hub").Succeeds();
        Directory.Move(Out, First);
        bool IsOnTheWay(JsonNode shelter) => shelter.Points()[0].X is > 10.01 and < 10.89;
        Edits.Change(First, "shelters", features =>
            features.Single(shelter => IsOnTheWay(shelter!))!["geometry"]!["coordinates"] = JsonNode.Parse(
                Position(Km(51.5, 0))
            )
        );

        Revise("backbone");

        var moved = Assert.Single(Edits.Features(Out, "shelters"), IsOnTheWay);
        Assert.Equal(Km(51.5, 0).X, moved.Points()[0].X, 1e-5);
        Assert.Equal(
            Text(Edits.Features(First, "shelters").Single(IsOnTheWay)["properties"]!, "id"),
            (string?)moved.Field("id")
        );
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void From_ACabinetMoved_ChangesTheFibresOfNoOther(string chain)
    {
        Plan(chain, First, Grid(5), Houses(new(2), side: 5, count: 60));
        var point = Edits
            .Features(First, "distribution_points")
            .Last(point => (string?)point.Field("kind") == "street");
        string id = (string)point.Field("cabinet")!;
        Edits.Change(First, "cabinets", features =>
            features.Single(cabinet => (string?)cabinet!.Field("id") == id)!["geometry"] = point[
                "geometry"
            ]!.DeepClone()
        );

        Revise(chain);

        Assert.Equal(
            point.Points(),
            Edits.Features(Out, "cabinets").Single(cabinet => (string?)cabinet.Field("id") == id).Points()
        );
        Assert.All(Fibres(First).Except(Fibres(Out)), home => Assert.Contains($" {id}-", home));
        Assert.Equal(Places(First, "distribution_points"), Places(Out, "distribution_points"));
    }

    [Theory]
    [InlineData("ftth", "sites")]
    [InlineData("ftth", "distribution_points")]
    [InlineData("construction", "sites")]
    public void From_PremisesGivenToAnotherCabinet_GoThereAndStay(string chain, string layer)
    {
        Plan(chain, First, Grid(4), Houses(new(5), side: 4, count: 25));
        string target = (string)
            Edits.Features(First, "cabinets").MinBy(cabinet => (int)cabinet.Field("homes")!)!.Field("id")!;
        var given = Edits
            .Features(First, layer)
            .Where(each => (string?)each.Field("cabinet") is { } own && own != target)
            .MinBy(each => (int)each.Field("homes")!)!;
        string id = (string)given.Field("id")!;
        void Give(string cabinet) =>
            Edits.Change(First, layer, features =>
                features.Single(each => (string?)each!.Field("id") == id)!["properties"]!["cabinet"] = cabinet
            );

        Give("CB99");
        Geonet("ftth", "--from", First, "--out", Out).Fails(2, id, "CB99");
        Give(target);
        Revise(chain);
        Run(chain, Out, "--from", Out);

        Assert.Equal(target, Text(Layer(layer).Single(each => Text(each, "id") == id), "cabinet"));
        Assert.Equal((int)given.Field("homes")!, Fibres(First).Except(Fibres(Out)).Count());
    }

    [Fact]
    public void From_ACabinetLocked_KeepsItsGap()
    {
        Plan("ftth", First, Grid(5), Houses(new(2), side: 5, count: 60));
        Edits.Mark(First, "cabinets", "locked", cabinet => (string?)cabinet.Field("id") == "CB1");

        Revise("ftth");

        static double Gap(string folder) => (double)SummaryOf(folder)["stages"]![1]!["gap"]!;
        Assert.Equal(Gap(First), Gap(Out), 1e-4);
    }

    [Fact]
    public void From_SitesWithoutIdsInAnotherOrder_KeepTheirIds()
    {
        string[] houses = [House("A", 30, 20), House("B", 130, 20), House("C", 170, 120)];
        Plan("ftth", First, Grid(3), houses);

        Revise("ftth", "--sites", Collection("more.geojson", [House("New", 60, 120), .. houses.Reverse()]));

        Assert.Equal("S1 S2 S3", $"{Site("A")["id"]} {Site("B")["id"]} {Site("C")["id"]}");
        Assert.Subset(Fibres(Out), Fibres(First));
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void From_RandomEditsOneAfterAnother_ServeEveryHome(string chain) => Seeded.Random.Cases(6, random =>
        {
            string[] houses = Houses(random, side: 5, count: random.Between(10, 60));
            string settings = Write(
                "s.toml",
                $"splitting.point_ratio = {1 << (2 * random.Below(2))}\n"
                    + $"splitting.block_homes = {13 * random.Below(2)}\n"
                    + $"cables.fibres_per_module = {random.Between(2, 12)}\n"
                    + $"cabinets.max_distance = \"{random.Between(150, 700)}m\""
            );
            Plan(chain, First, Grid(5), houses, "--settings", settings);
            for (int round = 0; round < 3; round++)
            {
                houses =
                [
                    .. houses.Where(_ => random.Below(8) > 0),
                    .. Houses(random, side: 5, random.Between(1, 12), $"R{round}-"),
                ];
                MarkAtRandom(random);
                Revise(chain, "--sites", Collection($"round{round}.geojson", houses));

                var served = Layer("sites").FindAll(site => Text(site, "role") == "demand" && (bool)site["served"]!);
                Assert.Equal(served.Sum(site => (int)site["homes"]!), Table("homes.csv").Count);
                Assert.InRange(served.Count, houses.Length - 3, houses.Length);
                Directory.Delete(First, recursive: true);
                Directory.Move(Out, First);
            }
        });

    [Fact]
    public void From_ACabinetDrawnWithEmptyFields_TakesTheHomesThatItIsGiven()
    {
        Plan("ftth", First, Grid(3), [House("A", 30, 20), House("B", 170, 180)]);
        Edits.Change(First, "cabinets", features =>
            features.Add(JsonNode.Parse(House("K", 170, 200, "\"id\":\"K1\"")))
        );
        Edits.Change(First, "sites", features => features[1]!["properties"]!["cabinet"] = "K1");

        Revise("ftth");

        Assert.Equal("K1", Text(Site("B"), "cabinet"));
        Assert.Equal(80, (int)Layer("cabinets").Single(cabinet => Text(cabinet, "id") == "K1")["capacity"]!);
    }

    [Fact]
    public void From_ACabinetCopiedAndAPointMoved_LeaveTheOriginalsInPlace()
    {
        Plan("ftth", First, Grid(4), Houses(new(5), side: 3, count: 8));
        var before = Places(First, Boxes);
        var elsewhere = JsonNode.Parse(House("", 300, 250))!["geometry"]!;
        Edits.Change(First, "distribution_points", features => features[0]!["geometry"] = elsewhere.DeepClone());
        Edits.Change(First, "cabinets", features =>
        {
            features.Insert(0, features[0]!.DeepClone());
            features[0]!["geometry"] = elsewhere.DeepClone();
        });

        Assert.Contains("DP1 was moved, but distribution points cannot be", Revise("ftth").Error);

        Assert.Subset(Places(Out, Boxes), before);
        Assert.Equal(Fibres(First), Fibres(Out));
        Assert.Equal("""{"added":1,"removed":0,"changed":0}""", Summary()["revision"]!["cabinets"]!.ToJsonString());
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void From_ATrenchReshaped_TakesItsCablesAlong(string chain)
    {
        Plan(chain, First, [Street(0, 0, 500, 0)], [House("A", 480, 15, "\"homes\":30")]);
        var longest = Edits.Features(First, "trenches").MaxBy(trench => (double)trench.Field("length_m")!)!;
        var ends = longest.Points();
        var bend = new GeoPoint((ends[0].X + ends[^1].X) / 2, Km(0, 0.04).Y);
        string line = $"[{Position(ends[0])},{Position(bend)},{Position(ends[^1])}]";
        Edits.Change(First, "trenches", features =>
            features.Single(each => (string?)each!.Field("id") == (string?)longest.Field("id"))!["geometry"]![
                "coordinates"
            ] = JsonNode.Parse(line)
        );

        Revise(chain);

        Assert.Contains(Edits.Features(Out, "cables"), cable =>
            cable.Points().Any(point => Geodesic.Distance(point, bend) < 0.5)
        );
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void From_WithAnAreaDrawn_GivesItOneCabinet(string chain)
    {
        Plan(chain, First, Grid(5), Houses(new(2), side: 5, count: 60));

        Revise(chain, "--areas", Collection("areas.geojson", Outline("", 150, 50, 250, 190)));

        static bool IsInside(GeoPoint place) =>
            place.X > Km(0.15, 0).X && place.X < Km(0.25, 0).X && place.Y > Km(0, 0.05).Y && place.Y < Km(0, 0.19).Y;
        var inside = Edits.Features(Out, "sites").Where(site => IsInside(site.Points()[0]));
        Assert.Single(inside.Select(site => (string?)site.Field("cabinet")).Distinct());
    }

    [Fact]
    public void Afresh_WithoutFrom_SaysWhatItNeeds() =>
        Design("ftth", Grid(2), [House("A", 30, 20)], "--afresh").Fails(2, "--afresh", "--from");

    private static IEnumerable<string> IdsOf(IEnumerable<string> places) => places.Select(place => place.Split(' ')[1]);

    private void MarkAtRandom(SeededRandom random)
    {
        string layer = random.Below(2) == 0 ? "trenches" : "cabinets";
        var free = Edits
            .Features(First, layer)
            .FindAll(each =>
                (bool?)each.Field("to_site") != true
                && (string?)each.Field("kind") != "lateral"
                && !(bool)each.Field("locked")!
            );
        string? id = (string?)
            free.Where(each => Geodesic.Distance(each.Points()[0], Km(0, 0)) > 40)
                .Skip(random.Below(free.Count / 2 + 1))
                .FirstOrDefault()
                ?.Field("id");
        if (id is not null)
            Edits.Mark(First, layer, random.Below(3) == 0 ? "locked" : "forbidden", each =>
                (string?)each.Field("id") == id
            );
    }
}
