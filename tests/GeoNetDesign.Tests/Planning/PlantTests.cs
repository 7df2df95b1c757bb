using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.App;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

/// <summary>What exists, and what is kept, avoided and allowed.</summary>
public class PlantTests : Scratch
{
    // A straight road of 10 km, and a way round of 14.
    private static readonly string[] TwoWays = [Road("\"price\":30", 0, 0, 10, 0), Road(0, 0, 0, 2, 10, 2, 10, 0)];
    private static readonly string[] TwoTowns = [Town("Hub", 0, 0), Town("Far", 10, 0)];

    public static TheoryData<string> Chains => ["backbone", "metro", "ftth", "access"];

    [Theory]
    [InlineData("--avoid", "")]
    [InlineData("--keep", " \r\n")]
    [InlineData("--existing", "\uFEFF")]
    [InlineData("--leased", "")]
    public void Layer_AFileWithNothingInIt_IsNotTakenForALayerWithoutFeatures(string flag, string text) =>
        Design("backbone", TwoWays, TwoTowns, "--hub", "Hub", flag, Write("failed.geojson", text))
            .Fails(2, "failed.geojson", "it is empty");

    [Theory]
    [MemberData(nameof(Chains))]
    public void Existing_TheDesignItself_DigsNothingAndOrdersLittle(string chain) => Seeded.Random.Cases(6, random =>
        {
            using var own = new PlantTests();
            var (streets, houses) = Towns.Random(random, 5, 25, () => "");
            string[] flags = ["--hub", "10,0", .. chain == "backbone" ? ["--reach", "250m"] : (string[])[]];
            own.Design(chain, streets, houses, flags).Succeeds();
            double cost = (double)own.Summary()["total_cost"]!;
            Directory.Move(own.Out, own.At("first"));
            own.Design(chain, streets, houses, [.. flags, "--existing", own.At("first")]).Succeeds();
            var changes = Geonet("compare", own.At("first"), own.Out, "--json").Succeeds().Json["trench_m"]!;
            Assert.Equal((0, 0), ((double)changes["added"]!, (double)changes["removed"]!));
            Assert.All(own.Layer("trenches"), trench =>
                Assert.Equal(("existing", 0), (Text(trench, "kind"), (double)trench["cost"]!))
            );
            Assert.InRange((double)own.Summary()["total_cost"]!, 0, cost / 2);
            Geonet("check", own.Out).Succeeds();
        });

    [Fact]
    public void Existing_TwentyMoreTownsInTheSample_KeepsEveryOldTrench()
    {
        var towns = Edits.Features(Path.GetDirectoryName(SampleTowns)!, "towns");
        var later = towns
            .Where(town => (string?)town.Field("name") != "Ottawa")
            .Where((_, i) => i % 9 == 0)
            .Take(20)
            .ToList();
        string[] flags = ["backbone", "--roads", SampleRoads, "--hub", "Ottawa", "--method", "published"];
        Geonet([
                .. flags,
                "--sites",
                Collection("few.geojson", [.. towns.Except(later).Select(town => town.ToJsonString())]),
                "--out",
                At("first"),
            ])
            .Succeeds();
        Geonet([.. flags, "--sites", SampleTowns, "--existing", At("first"), "--out", Out]).Succeeds();

        var changes = Geonet("compare", At("first"), Out, "--json").Succeeds().Json["trench_m"]!;
        double dug = Kilometres("trenches") - Kilometres("trenches", "existing");
        Assert.Equal(0, (double)changes["removed"]!);
        Assert.Equal(dug, (double)changes["added"]! / 1000, 0.01);
        Assert.Equal(
            Edits.Features(At("first"), "trenches").Sum(trench => (double)trench.Field("length_m")!) / 1000,
            Kilometres("trenches", "existing"),
            0.05
        );
        Assert.InRange(dug, 50, 500);
        Assert.Equal(
            20 * dug * 1000,
            Table("bom.csv")
                .Where(item => item["category"] == "Trenches")
                .Sum(item => double.Parse(item["cost"], null)),
            20.0
        );
    }

    [Theory]
    [InlineData("", 14, 0)]
    [InlineData("\"cost_per_m\":5", 14, 70_000)]
    [InlineData("\"cost_per_m\":18", 0, 200_000)]
    public void Existing_ADuctBesideTheLongRoad_IsUsedWhereItsPricePays(string price, double existing, double cost)
    {
        Run("--existing", Collection("ducts.geojson", Road(price, 0, 0, 0.002, 2.002, 10.002, 2.002, 10, 0)))
            .Succeeds();
        Assert.Equal(existing, Kilometres("trenches", "existing"), 0.02);
        Assert.Equal(cost, (double)Summary()["costs"]!["trenches"]!, 400.0);
    }

    [Fact]
    public void Existing_ADuctAcrossTheFields_IsLinkedToTheRoads()
    {
        Run("--existing", Collection("ducts.geojson", Road(1, -0.02, 5, -3, 9, -0.02))).Succeeds();
        Assert.Equal(2 * Math.Sqrt(16 + 2.98 * 2.98), Kilometres("trenches", "existing"), 0.02);
        Assert.Equal(2.04, Kilometres("trenches") - Kilometres("trenches", "existing"), 0.005);
    }

    [Fact]
    public void Existing_AShelterOnTheLongRoad_PaysForTheDetour()
    {
        Run("--reach", "8km", "--existing", Collection("huts.geojson", Town("Hut", 5, 2))).Succeeds();
        var hut = Layer("shelters").Single(shelter => Text(shelter, "name") == "Hut");
        Assert.Equal((true, 10_000), ((bool)hut["existing"]!, (double)hut["cost"]!));
        Assert.Equal(14, Kilometres("trenches"), 0.02);
    }

    [Theory]
    [InlineData(150_000, "Dear", 10)]
    [InlineData(250_000, "Cheap", 14)]
    public void Shelters_AllowedSitesWithPrices_ChooseTheRoute(int price, string chosen, double kilometres)
    {
        Run(
                "--reach",
                "8km",
                "--shelters",
                Collection(
                    "plots.geojson",
                    Town("Dear", 5, 0, $"\"cost\":{price}"),
                    Town("Cheap", 5, 2, "\"cost\":100000")
                )
            )
            .Succeeds();
        Assert.Equal([chosen], Layer("shelters").Select(shelter => Text(shelter, "name")).Where(name => name != ""));
        Assert.Equal(kilometres, Kilometres("trenches"), 0.02);
    }

    [Fact]
    public void Shelters_NoneWithinReach_NamesTheSite() =>
        Run("--reach", "4km", "--shelters", Collection("plots.geojson", Town("Plot", 5, 0)))
            .Fails(3, "Far", "Allow more shelter sites");

    [Fact]
    public void CostField_ReplacesTheUsualCostWhereItHasAValue()
    {
        Run("--cost-field", "price").Succeeds();
        Assert.Equal(280_000, (double)Summary()["costs"]!["trenches"]!, 300.0);
        Run("--cost-field", "price", "--trench-cost", "25").Succeeds();
        Assert.Equal(300_000, (double)Summary()["costs"]!["trenches"]!, 300.0);
        Run("--cost-field", "prize").Fails(2, "prize", "price");
    }

    [Theory]
    [InlineData("", 14, 280_000)]
    [InlineData("\"factor\":2", 10, 240_000)]
    [InlineData("\"surcharge\":30", 10, 260_000)]
    [InlineData("\"factor\":4", 14, 280_000)]
    public void Avoid_AnAreaOverTheShortRoad_IsPaidOrPassed(string terms, double kilometres, double cost)
    {
        Run("--avoid", Collection("avoid.geojson", Outline(terms, 4000, -500, 6000, 500))).Succeeds();
        Assert.Equal(kilometres, Kilometres("trenches"), 0.02);
        Assert.Equal(cost, (double)Summary()["costs"]!["trenches"]!, 300.0);
        Assert.Single(Layer("avoided"));
    }

    [Theory]
    [InlineData("", 280_000)]
    [InlineData("\"surcharge\":50000", 250_000)]
    public void Avoid_ARiver_IsPaidForEachCrossing(string terms, double cost)
    {
        Run("--avoid", Collection("avoid.geojson", Road(terms, 5, -1, 5, 1))).Succeeds();
        Assert.Equal(cost, (double)Summary()["costs"]!["trenches"]!, 300.0);
    }

    [Fact]
    public void Avoid_ADuctThroughTheArea_IsStillUsed()
    {
        Run(
                "--avoid",
                Collection("avoid.geojson", Outline("", 4000, -500, 6000, 500)),
                "--existing",
                Collection("ducts.geojson", Road(3, 0, 7, 0))
            )
            .Succeeds();
        Assert.Equal(
            (4, 10),
            (Math.Round(Kilometres("trenches", "existing"), 1), Math.Round(Kilometres("trenches"), 1))
        );
    }

    [Fact]
    public void Keep_ATrenchAndAShelter_AreBuiltAndUsed()
    {
        Run("--keep", Collection("keep.geojson", Road(0, 2, 10, 2), Town("Spare", 3, 2))).Succeeds();
        Assert.Equal(14, Kilometres("trenches", "dig"), 0.02);
        Assert.Equal(
            100_000,
            (double)Layer("shelters").Single(shelter => Text(shelter, "name") == "Spare")["site_cost"]!
        );
    }

    [Fact]
    public void Contradictions_AreNamedWithTheirPlace()
    {
        string park = Collection("avoid.geojson", Outline("\"name\":\"Park\"", 4000, -500, 6000, 500));
        Run("--avoid", park, "--keep", Collection("keep.geojson", Road(3, 0, 7, 0)))
            .Fails(2, "At 10.04", "keep.geojson", "'Park'", "Give up one");

        string wall = Collection("wall.geojson", Outline("\"name\":\"Marsh\"", 4000, -30_000, 6000, 30_000));
        Backbone(TwoWays, [.. TwoTowns, Town("Near", 2, 0)], "--hub", "Hub", "--avoid", wall).Succeeds();
        Assert.False((bool)Site("Far")["served"]!);
        Assert.Matches(@"'Marsh'.* 10\.0\d+,", Text(Site("Far"), "reason"));
    }

    [Fact]
    public void Existing_ANegativePrice_IsNamed() =>
        Run("--existing", Collection("plant.geojson", Town("Spot", 1, 0), Road("\"cost_per_m\":-1", 0, 0, 1, 0)))
            .Fails(2, "plant.geojson", "from 0 to");

    [Fact]
    public void Avoid_APointAmongTheObstacles_IsLeftOutWithAWarning()
    {
        Run("--avoid", Collection("plant.geojson", Town("Spot", 1, 0), Road(0, 5, 1, 5))).Succeeds();
        Assert.Contains("is left out, as it is no area or line", Summary()["warnings"]!.ToJsonString());
    }

    [Fact]
    public void Existing_TheFolderOfTheResult_IsRefused()
    {
        Run().Succeeds();
        Run("--existing", Out).Fails(2, "would replace it");
    }

    [Theory]
    [InlineData("backbone", "shelters")]
    [InlineData("metro", "vaults")]
    [InlineData("ftth", "cabinets")]
    [InlineData("access", "concentrators")]
    public void From_AnAreaOverTheTrunkAndALockedFacility_AreKeptTo(string chain, string layer)
    {
        string[] streets =
        [
            Street(0, 0, 3000, 0),
            .. new[] { 300, -500 }.Select(y => Street(0, 0, 0, y, 3000, y, 3000, 0)),
            Street(3000, 0, 3400, 0),
        ];
        string[] houses =
        [
            House("Hub", 0, 0),
            .. Enumerable.Range(0, 12).Select(i => House($"H{i}", 3050 + 30 * i, 10, "\"lines\":9,\"homes\":9")),
        ];
        Design(chain, streets, houses, ["--hub", "Hub", .. chain == "backbone" ? ["--reach", "2km"] : (string[])[]])
            .Succeeds();
        bool IsOnTrunk(JsonNode trench) =>
            trench
                .Points()
                .Zip(trench.Points().Skip(1))
                .Any(s => LocalPlane.At(0).DistanceToSegment(Km(1.1, 0), s.First, s.Second) < 1);
        Assert.Contains(Edits.Features(Out, "trenches"), IsOnTrunk);
        var locked = Edits.Features(Out, layer).MaxBy(facility => facility.Points()[0].X)!.Points()[0];
        Edits.Mark(Out, layer, "locked", facility => facility.Points()[0] == locked);

        Geonet(chain, "--from", Out, "--avoid", Collection("avoid.geojson", Outline("", 1000, -50, 1200, 50)))
            .Succeeds();
        Assert.DoesNotContain(Edits.Features(Out, "trenches"), IsOnTrunk);
        Assert.Contains(Edits.Features(Out, layer), facility =>
            Geodesic.Distance(facility.Points()[0], locked) < 0.3 && (bool)facility.Field("locked")!
        );
        Assert.Equal(0, (int)Summary()["sites"]!["unserved"]!);
        Geonet("check", Out).Succeeds();
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void From_RandomMarks_AreKeptToOrNamedAsAContradiction(string chain)
    {
        int designed = 0;
        Seeded.Random.Cases(14, random =>
        {
            using var own = new PlantTests();
            var (streets, houses) = Towns.Random(random, 5, 20, () => "\"homes\":6,\"lines\":6");
            own.Design(
                    chain,
                    streets,
                    houses,
                    ["--hub", "10,0", .. chain == "backbone" ? ["--reach", "250m"] : (string[])[]]
                )
                .Succeeds();
            string facilities = ChainCatalogue.Named(chain).Description.Facility.Name;
            List<(string Layer, string Field, GeoPoint Place)> marks = [];
            foreach (
                var (layer, field) in new[]
                {
                    ("trenches", "locked"),
                    ("trenches", "forbidden"),
                    (facilities, random.Below(2) == 0 ? "locked" : "forbidden"),
                }
            )
            {
                var features = Edits.Features(own.Out, layer);
                if (
                    features.Count == 0
                    || features[random.Below(features.Count)] is not { } chosen
                    || Geodesic.Length(chosen.Points()) is > 0 and < 3
                )
                    continue;
                Edits.Mark(own.Out, layer, field, feature =>
                    (string?)feature.Field("id") == (string?)chosen.Field("id")
                );
                marks.Add(
                    (
                        layer,
                        field,
                        chosen
                            .Points()
                            .Zip(chosen.Points().Skip(1))
                            .Select(s => (s.First.Towards(s.Second, 0.5), Geodesic.Distance(s.First, s.Second)))
                            .Append((chosen.Points()[0], 0))
                            .MaxBy(each => each.Item2)
                            .Item1
                    )
                );
            }

            var outcome = Geonet(chain, "--from", own.Out);
            if (outcome.Code != 0)
            {
                Assert.True(outcome.Code is 2 or 3, outcome.Error);
                Assert.Matches(@"error: .*(\d,-?\d|None of the|No site)", outcome.Error);
                return;
            }
            Interlocked.Increment(ref designed);
            foreach (var (layer, field, place) in marks)
                Assert.True(
                    new SegmentIndex(Edits.Features(own.Out, layer).Select(Edits.Points)).Nearest(place, 0.2) >= 0
                        == (field == "locked"),
                    $"{layer} {field} at {place}"
                );
            Geonet("check", own.Out).Succeeds();
        });
        Assert.InRange(designed, 5, 14);
    }

    [Fact]
    public void From_AForbiddenTrench_StaysAwayInLaterRunsUntilItIsStruckOff()
    {
        Run("--trench-cost", "7").Succeeds();
        Edits.Mark(Out, "trenches", "forbidden", _ => true);
        foreach (int _ in (int[])[1, 2])
        {
            Geonet("backbone", "--from", Out).Succeeds();
            Assert.Equal(14 * 7000, (double)Summary()["costs"]!["trenches"]!, 100.0);
        }
        Backbone(
                TwoWays,
                [.. TwoTowns, Town("New", 5, 0)],
                "--hub",
                "Hub",
                "--existing",
                Moved(),
                "--max-lateral",
                "1km"
            )
            .Succeeds();
        Assert.Contains("cut off by the trench XT1", Text(Site("New"), "reason"));
        Directory.Delete(Out, recursive: true);
        Directory.Move(At("first"), Out);
        Collection("towns.geojson", TwoTowns);
        Edits.Change(Out, "forbidden_trenches", features => features.Clear());
        Geonet("backbone", "--from", Out, "--trench-cost", "9").Succeeds();
        Assert.Equal(10 * 9000, (double)Summary()["costs"]!["trenches"]!, 100.0);
    }

    [Fact]
    public void From_PlantAddsUpUntilItIsLeftOut()
    {
        Run("--avoid", Collection("a.geojson", Outline("\"factor\":1.5", 1000, -500, 2000, 500))).Succeeds();
        Geonet(
                "backbone",
                "--from",
                Out,
                "--avoid",
                Collection("b.geojson", Outline("\"factor\":2", 4000, -500, 5000, 500)),
                "--avoid",
                At("a.geojson")
            )
            .Succeeds();
        Assert.Equal(230_000, (double)Summary()["costs"]!["trenches"]!, 300.0);
        Geonet("backbone", "--from", Out, "--without", "avoid").Succeeds();
        Assert.Equal(200_000, (double)Summary()["costs"]!["trenches"]!, 300.0);
        Geonet("backbone", "--from", Out, "--without", "avid").Fails(2, "avid", "avoid");
        Geonet("metro", "--from", Out).Fails(2, "geonet backbone --from");
    }

    [Fact]
    public void From_InputsMovedChangedOrGone_FindsOrNamesThem()
    {
        Run().Succeeds();
        Directory.CreateDirectory(At("moved"));
        foreach (string name in (string[])["out", "roads.geojson", "towns.geojson"])
            Directory.Move(At(name), At($"moved/{name}"));
        Assert.DoesNotContain("has changed", Geonet("backbone", "--from", At("moved/out")).Succeeds().Error);
        Collection("moved/towns.geojson", [.. TwoTowns, Town("New", 5, 0)]);
        Assert.Contains(
            "towns.geojson has changed",
            Geonet("backbone", "--from", At("moved/out"), "--keep-inputs").Succeeds().Error
        );

        File.Delete(At("moved/roads.geojson"));
        File.Delete(At("moved/towns.geojson"));
        foreach (string start in (string[])[At("moved/out"), Out])
            Assert.Equal(
                2,
                (int)Geonet("backbone", "--from", start, "--out", Out, "--json").Succeeds().Json["sites"]!["served"]!
            );

        Run().Succeeds();
        File.Delete(At("roads.geojson"));
        Geonet("backbone", "--from", Out).Fails(2, "roads.geojson", "no longer there", "--roads");
    }

    [Theory]
    [InlineData("--existing", "", "Away from all roads: 1 line")]
    [InlineData("--avoid", "", "All of --avoid lies away")]
    [InlineData("--avoid", "\"factor\":3", "its factor has no effect")]
    public void Plant_ThatCanHaveNoEffect_IsWarnedOf(string flag, string terms, string says) =>
        Assert.Contains(says, Run(flag, Collection("plant.geojson", Road(terms, 50, 50, 60, 60))).Succeeds().Error);

    [Fact]
    public void Keep_AShelterThatNothingNeeds_IsWarnedOf() =>
        Assert.Contains(
            "1 kept shelter is paid for, though no trench leads there",
            Run("--keep", Collection("keep.geojson", Town("Spare", 3, 2))).Succeeds().Error
        );

    [Fact]
    public void From_AnAccessDesignLockedWhole_CostsTheSame()
    {
        Design(
                "access",
                [Street(0, 0, 3400, 0)],
                [
                    House("Hub", 0, 0),
                    .. Enumerable.Range(0, 12).Select(i => House($"H{i}", 3050 + 30 * i, 10, "\"lines\":9")),
                ],
                "--hub",
                "Hub"
            )
            .Succeeds();
        double cost = (double)Summary()["total_cost"]!;
        Edits.Mark(Out, "trenches", "locked", _ => true);
        Assert.Equal(cost, (double)Geonet("access", "--from", Out, "--json").Succeeds().Json["total_cost"]!, 0.5);
    }

    private string Moved()
    {
        Directory.Move(Out, At("first"));
        return At("first");
    }

    private Outcome Run(params string[] flags) => Backbone(TwoWays, TwoTowns, ["--hub", "Hub", .. flags]);
}
