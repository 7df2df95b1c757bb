using System.Text.Json.Nodes;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Planning;

/// <summary>Leases, radio, protection, repair and the methods on the whole.</summary>
public class JointBackboneTests : Scratch
{
    private const string OnlyGe = """
        [equip]
        max_delay = 1
        technologies = [{ name = "GE", gbps_per_fibre = 2.5 }]
        equipment = [{ from = "GE", to = "GE", cost = 10000, delay = 1 }]

        """;

    private static readonly string[] LongRoad = [Road(0, 0, 60, 0)];
    private static readonly string[] Ring = [Road(0, 0, 40, 0, 40, 20, 0, 20, 0, 0), Road(40, 0, 50, 0)];

    [Theory]
    [InlineData("\"cost_per_m\":21,\"strands\":2", 1, 60, 1_260_000)]
    [InlineData("\"cost\":1400000,\"strands\":2", 1, 0, 1_200_000)]
    [InlineData("\"cost\":600000,\"strands\":2", 18, 60, 600_000)]
    [InlineData("\"cost\":600000,\"strands\":2", 81, 0, 1_200_000)]
    public void Leased_AlongTheRoad_IsUsedWhereItIsCheaperAndHasTheStrands(
        string terms,
        double gbps,
        double leased,
        double cost
    )
    {
        Backbone(
                LongRoad,
                [Town("Hub", 0, 0), Town("Far", 60, 0, $"\"gbps\":{gbps}")],
                "--hub",
                "Hub",
                "--leased",
                Collection("leases.geojson", Road(terms, 0, 0, 60, 0))
            )
            .Succeeds();
        Assert.Equal(leased, Kilometres("trenches", "leased"), 0.01);
        Assert.Equal(cost, (double)Summary()["costs"]!["trenches"]!, 5.0);
        Assert.All(Layer("cables").Where(cable => (bool)cable["leased"]!), cable =>
            Assert.Equal((0, true), ((double)cable["cost"]!, (int)cable["fibres_used"]! <= 2))
        );
        Geonet("check", Out).Succeeds();
    }

    [Theory]
    [InlineData("spliced")]
    [InlineData("per-span")]
    public void Leased_OverWaterAndBeyondTheReach_JoinsTheShoresAndGetsAShelter(string cabling)
    {
        string[] flags = ["--hub", "Hub", "--settings", Write("s.toml", $"[equip]\ncabling = \"{cabling}\"")];
        string leases = Collection(
            "leases.geojson",
            Road("\"name\":\"Sea cable\",\"cost\":5000,\"strands\":4", 5, 1, 105, 1)
        );
        Backbone(
                [Road(0, 0, 10, 0), Road(100, 0, 110, 0)],
                [Town("Hub", 0, 0), Town("Isle", 110, 0)],
                [.. flags, "--leased", leases]
            )
            .Succeeds();
        Assert.Equal(
            (100, 2, 10, 2),
            (
                Math.Round(Kilometres("trenches", "leased")),
                Math.Round(Kilometres("trenches", "lateral")),
                Math.Round(Kilometres("trenches", "dig")),
                Layer("shelters").Count
            )
        );
        Assert.Equal(
            5000,
            double.Parse(Table("bom.csv").Single(item => item["item"] == "Leased fibre, Sea cable")["cost"], null),
            0.1
        );

        Edits.Change(Out, "trenches", features =>
            features.First(trench => (string?)trench!.Field("kind") == "leased")!["properties"]!["strands"] = 0
        );
        Assert.Contains("within its strands (1 of 0)", Geonet("check", Out).Output);
    }

    [Fact]
    public void Leased_ForbiddenOrInAnEarlierPhase_LeavesTheRoadBesideItAlone()
    {
        Backbone(
                LongRoad,
                [Town("Hub", 0, 0), Town("Far", 60, 0)],
                "--hub",
                "Hub",
                "--leased",
                Collection("leases.geojson", Road("\"cost\":9,\"strands\":1", 0, 0, 60, 0))
            )
            .Succeeds();
        Assert.Equal(
            0,
            (double)
                Geonet("backbone", "--from", Out, "--existing", Out, "--out", At("next"), "--json").Succeeds().Json[
                    "total_cost"
                ]!
        );
        Edits.Mark(Out, "trenches", "forbidden", _ => true);
        foreach (int _ in (int[])[1, 2])
        {
            Geonet("backbone", "--from", Out).Succeeds();
            Assert.Equal(60, Kilometres("trenches", "dig"), 0.01);
        }
    }

    [Theory]
    [InlineData("\"cost\":5", "field strands")]
    [InlineData("\"strands\":2", "field cost")]
    public void Leased_WithoutItsTerms_IsNamed(string terms, string says) =>
        Backbone(
                LongRoad,
                [Town("Hub", 0, 0), Town("Far", 60, 0)],
                "--leased",
                Collection("leases.geojson", Road(terms, 0, 0, 60, 0))
            )
            .Fails(2, "leases.geojson, feature 1", says);

    [Theory]
    [InlineData("best")]
    [InlineData("published")]
    public void Design_TheCheapestTreeIsTooSlow_IsRepaired(string method)
    {
        // Round by the other towns, Far would regenerate twice.
        string[] roads = [Road(0, 0, 0, 40, 100, 40, 100, 0), Road(0, 0, 100, 0)];
        string[] towns =
        [
            Town("Hub", 0, 0),
            Town("A", 0, 40),
            Town("B", 50, 40),
            Town("C", 90, 40),
            Town("Far", 100, 10),
        ];
        Backbone(roads, towns, "--hub", "Hub", "--method", method, "--settings", Write("s.toml", OnlyGe)).Succeeds();
        Assert.All(Table("connections.csv"), connection =>
            Assert.InRange(double.Parse(connection["delay"], null), 0, 1)
        );
        Assert.Equal(
            110,
            double.Parse(
                Table("connections.csv").Single(connection => connection["from_site"] == Text(Site("Far"), "id"))[
                    "length_m"
                ],
                null
            ) / 1000,
            0.1
        );
    }

    [Theory]
    [InlineData("staged", 30)]
    [InlineData("best", 10)]
    public void Method_ADetourThatSavesTrenchAndCostsMoreInCable_IsTakenOnlyByTheStages(
        string method,
        double kilometres
    )
    {
        string[] roads = [Road("\"price\":62", 0, 0, 10, 0), Road(0, 0, 0, 10, 10, 10, 10, 0)];
        Backbone(
                roads,
                [Town("Hub", 0, 0), Town("Far", 10, 0)],
                "--hub",
                "Hub",
                "--cost-field",
                "price",
                "--method",
                method
            )
            .Succeeds();
        Assert.Equal(kilometres, Kilometres("trenches"), 0.01);
    }

    [Fact]
    public void Methods_SeededSmallMaps_TheIntegratedModelIsProvenAndBoundsTheOthers()
    {
        List<double> excess = [];
        Seeded.Random.Cases(8, random =>
        {
            var (roads, towns) = Region(random, side: 3, towns: 3, () => $"\"gbps\":{random.Between(1, 90)}");
            JsonNode Whole(string method) =>
                Backbone(
                        roads,
                        towns,
                        "--hub",
                        "10,0",
                        "--method",
                        method,
                        "--trench-cost",
                        "6",
                        "--json",
                        "--settings",
                        Write("s.toml", "[route]\nshelter_sites_per_reach = 2")
                    )
                    .Succeeds()
                    .Json["whole"]!;
            var (exact, best, staged) = (Whole("integrated"), Whole("best"), Whole("staged"));
            Assert.Equal("optimal", (string?)exact["status"]);
            Assert.InRange((double)best["cost"]!, (double)exact["cost"]! - 0.1, (double)staged["cost"]!);
            Assert.InRange((double)best["lower_bound"]!, 1, (double)exact["cost"]!);
            excess.Add((double)best["cost"]! / (double)exact["cost"]! - 1);
        });
        Assert.InRange(excess.Average(), -1e-6, 0.005);
    }

    [Fact]
    public void Integrated_TooManyShelterSitesOrSites_SaysSo()
    {
        Assert.Contains(
            "proves nothing for the others",
            Backbone([Road(0, 0, 200, 0)], [Town("Hub", 0, 0), Town("Far", 200, 0)], "--method", "integrated")
                .Succeeds()
                .Error
        );
        Assert.Equal("feasible", (string?)Summary()["stages"]![0]!["status"]);
        Geonet(
                "backbone",
                "--roads",
                SampleRoads,
                "--sites",
                SampleTowns,
                "--method",
                "published+integrated",
                "--time-limit",
                "1s",
                "--out",
                Out
            )
            .Fails(2, "a handful of sites", "--method best");
    }

    [Theory]
    [InlineData("30km", "150000", 1, true)]
    [InlineData("19km", "150000", 1, false)]
    [InlineData("30km", "500000", 1, false)]
    [InlineData("30km", "150000", 2, false)]
    public void Radio_AnOutlyingSite_HangsOnItsNeighbourIfItIsInRangeCheaperAndSmallEnough(
        string range,
        string cost,
        int gbps,
        bool hangs
    )
    {
        string error = Backbone(
                LongRoad,
                [Town("Hub", 0, 0), Town("Mid", 40, 0, "\"gbps\":3"), Town("Far", 60, 0, $"\"gbps\":{gbps}")],
                "--hub",
                "Hub",
                "--radio-range",
                range,
                "--radio-cost",
                cost
            )
            .Succeeds()
            .Error;
        var mid = Table("connections.csv").Single(connection => connection["from_site"] == Text(Site("Mid"), "id"));
        Assert.Equal(
            hangs ? (1, 40, "4", "1") : (0, 60, "3", "0"),
            (Layer("links").Count, Math.Round(Kilometres("trenches")), mid["gbps"], mid["delay"])
        );
        Assert.Equal(hangs, error.Contains("Line of sight is not checked"));
        Assert.Equal(2, Layer("trenches").Max(trench => (int)trench["cut_sites"]!));
        Geonet("check", Out).Succeeds();
    }

    [Fact]
    public void Radio_ASiteThatNoRoadReaches_IsServed()
    {
        string[] towns = [Town("Hub", 0, 0), Town("Isle", 0, 25), Town("Near", 20, 0)];
        Backbone(LongRoad, towns, "--hub", "Hub", "--radio-range", "30km").Succeeds();
        Assert.Equal(
            (2, 0, 400_000),
            ((int)Summary()["sites"]!["served"]!, Layer("trenches").Count, (double)Summary()["total_cost"]!)
        );
        Edits.Change(Out, "links", features => features[0]!["properties"]!["gbps"] = 9);
        Assert.Contains("within its capacity", Geonet("check", Out).Output);
    }

    [Fact]
    public void Radio_TheNearestHostWouldBeLate_TheNextOneIsTakenIfItIsInRange()
    {
        // Outer regenerates once, which is all the delay that is allowed.
        string[] towns = [Town("Hub", 0, 0), Town("Inner", 60, 0), Town("Outer", 80, 0), Town("Isle", 75, 25)];
        string[] flags =
        [
            "--hub",
            "Hub",
            "--radio-cost",
            "9000000",
            "--settings",
            Write("s.toml", OnlyGe),
            "--radio-range",
        ];
        Backbone([Road(0, 0, 80, 0)], towns, [.. flags, "30km"]).Succeeds();
        Assert.Equal(Text(Site("Inner"), "id"), Text(Layer("links").Single(), "host"));
        Backbone([Road(0, 0, 80, 0)], towns, [.. flags, "27km"]).Fails(3, "Outer", "with its radio link");
    }

    [Fact]
    public void Protect_AMarkedSiteOnARingAndOneOnASpur_TellsWhatEachCutLoses()
    {
        string[] towns =
        [
            Town("Hub", 0, 10),
            Town("Safe", 39, 10, "\"safe\":\"yes\",\"gbps\":4"),
            Town("Spur", 50, 0, "\"safe\":true,\"gbps\":2"),
            Town("Plain", 20, 20, "\"safe\":\"no\""),
        ];
        string error = Backbone(Ring, towns, "--hub", "Hub", "--protect-field", "safe").Succeeds().Error;
        Assert.Equal(
            [(true, 0), (false, 10), (false, 30)],
            ((string[])["Safe", "Spur", "Plain"])
                .Select(Site)
                .Select(site => ((bool)site["protected"]!, Math.Round((double)site["unprotected_m"]! / 1000)))
        );
        Assert.Contains("The most exposed is Spur, along 10 km", error);
        Assert.Equal((7, 4), ((double)Summary()["gbps"]!, (double)Summary()["protected_gbps"]!));
        Assert.Equal(
            [(0, 0, ""), (1, 1, "Plain"), (1, 2, "Spur")],
            Layer("cuts")
                .Select(cut => ((int)cut["sites"]!, (double)cut["gbps"]!, Text(cut, "names")))
                .Distinct()
                .Order()
        );

        File.WriteAllLines(
            Path.Combine(Out, "connections.csv"),
            File.ReadAllLines(Path.Combine(Out, "connections.csv"))
                .Where(line => !line.EndsWith("spare", StringComparison.Ordinal))
        );
        Assert.Contains("a protected site survives any one cut", Geonet("check", Out).Output);
        var odd = Backbone(Ring, [.. towns, Town("Odd", 0, 0, "\"safe\":\"perhaps\"")], "--protect-field", "safe");
        Assert.Matches("warning: .*feature 5: safe is 'perhaps'.*yes or no", odd.Succeeds().Error);
    }

    [Theory]
    [InlineData("--protect", "all")]
    [InlineData("--protect", "hubs")]
    [InlineData("--protect-budget", "40%")]
    public void Protect_EachTrenchCutInTurn_EveryProtectedSiteStaysConnectedWithinReach(string flag, string value)
    {
        int protectedSites = 0;
        Seeded.Random.Cases(6, random =>
        {
            var (roads, towns) = Region(random, side: 4, towns: 7, () => "");
            string leases = Collection(
                "leases.geojson",
                Road("\"cost_per_m\":8,\"strands\":2", 0, 0, 30 * random.Between(1, 2), 30)
            );
            Backbone(
                    roads,
                    towns,
                    "--hub",
                    "10,0",
                    "--hub",
                    "T0",
                    "--leased",
                    leases,
                    "--settings",
                    Write("s.toml", "[route]\nshelter_sites_per_reach = 280"),
                    flag,
                    value
                )
                .Succeeds();
            var (sites, spans, connections) = (
                Layer("sites"),
                Layer("spans").ToDictionary(span => Text(span, "id")),
                Table("connections.csv")
            );
            var sheltered = Layer("shelters").Select(shelter => Text(shelter, "node")).ToHashSet();
            bool Works(Dictionary<string, string> route, string cut) =>
                route["spans"].Split(',', StringSplitOptions.RemoveEmptyEntries).Select(id => spans[id]).ToList()
                    is var way
                && way.TrueForAll(span =>
                    (double)span["length_m"]! <= 70_000 && !Text(span, "trenches").Split(',').Contains(cut)
                )
                && way.Zip(way.Skip(1))
                    .All(pair =>
                        ((string[])["from_node", "to_node"]).Any(end =>
                            sheltered.Contains(Text(pair.First, end))
                            && Text(pair.First, end) is var node
                            && (node == Text(pair.Second, "from_node") || node == Text(pair.Second, "to_node"))
                        )
                    );
            bool IsConnected(string site, string cut) =>
                connections.FindAll(route => route["from_site"] == site) is var own
                && (own.Count == 0 || own.Exists(route => Works(route, cut) && IsConnected(route["to_site"], cut)));
            foreach (var trench in Layer("trenches"))
            {
                var lost = sites.FindAll(site => !IsConnected(Text(site, "id"), Text(trench, "id")));
                Assert.DoesNotContain(lost, site => (bool?)site["protected"] == true);
                Assert.Equal(
                    (lost.Count, lost.Sum(site => (double)site["gbps"]!)),
                    ((int)trench["cut_sites"]!, (double)trench["cut_gbps"]!)
                );
            }
            protectedSites += sites.Count(site => (bool?)site["protected"] == true);
            if (Summary()["unprotected_cost"] is { } before)
                Assert.InRange((double)Summary()["total_cost"]!, 0, 1.4 * (double)before + 1);
        });
        Assert.InRange(protectedSites, value == "hubs" ? 3 : 12, 42);
    }

    [Theory]
    [InlineData("0%", 0)]
    [InlineData("40%", 9)]
    [InlineData("100%", 10)]
    public void ProtectBudget_TwoRings_BuysTheOneWithMoreTrafficFirst(string budget, double gbps)
    {
        string[] roads = [Road(0, 0, 20, 0, 20, 10, 0, 10, 0, 0), Road(0, 0, -20, 0, -20, -10, 0, -10, 0, 0)];
        string[] towns = [Town("Hub", 0, 0), Town("Small", 20, 10), Town("Large", -20, -10, "\"gbps\":9")];
        Backbone(roads, towns, "--hub", "Hub", "--shelter-cost", "1000000", "--protect-budget", budget).Succeeds();
        Assert.Equal(gbps, (double)Summary()["protected_gbps"]!);
    }

    [Fact]
    public void ProtectBudget_ANamedSiteInRangeOfRadio_StaysWiredAndIsProtected()
    {
        string[] towns = [Town("Hub", 0, 10), Town("Safe", 15, 0, "\"safe\":true")];
        Backbone(
                Ring,
                towns,
                "--hub",
                "Hub",
                "--radio-range",
                "20km",
                "--protect-field",
                "safe",
                "--protect-budget",
                "500%"
            )
            .Succeeds();
        Assert.True((bool)Site("Safe")["protected"]!);
    }

    [Theory]
    [InlineData("--protect", "hubs")]
    [InlineData("--protect-field", "safe")]
    public void ProtectBudget_NoSiteToProtect_SaysSoAndCountsFromTheTotal(string flag, string value)
    {
        string error = Backbone(
                Ring,
                [Town("Hub", 0, 10), Town("A", 15, 0, "\"safe\":false")],
                "--hub",
                "Hub",
                "--method",
                "staged",
                flag,
                value,
                "--protect-budget",
                "10%"
            )
            .Succeeds()
            .Error;
        Assert.Contains("nothing is protected", error);
        Assert.Equal((double)Summary()["total_cost"]!, (double)Summary()["unprotected_cost"]!, 0.1);
    }

    [Fact]
    public void Existing_ALargerCableThanIsNeeded_IsUsedAndNotBoughtAgain()
    {
        string[] flags = ["--hub", "Hub", "--settings", Write("s.toml", OnlyGe)];
        Backbone(LongRoad, [Town("Hub", 0, 0), Town("Far", 60, 0, "\"gbps\":80")], flags).Succeeds();
        Directory.Move(Out, At("first"));
        Backbone(LongRoad, [Town("Hub", 0, 0), Town("Far", 60, 0, "\"gbps\":5")], [.. flags, "--existing", At("first")])
            .Succeeds();
        Assert.Equal((0, 36), ((double)Summary()["total_cost"]!, (int)Layer("cables").Single()["fibres"]!));
        Backbone(
                LongRoad,
                [Town("Hub", 0, 0), Town("Far", 60, 0, "\"gbps\":100")],
                [.. flags, "--existing", At("first")]
            )
            .Succeeds();
        Assert.Equal(60_000 * 2.25, (double)Summary()["total_cost"]!, 1.0);
    }

    /// <summary>Blocks of 30 km with some roads missing, and towns at or beside their corners.</summary>
    private static (string[] Roads, string[] Towns) Region(
        SeededRandom random,
        int side,
        int towns,
        Func<string> attributes
    )
    {
        var roads =
            from x in Enumerable.Range(0, side)
            from y in Enumerable.Range(0, side)
            from east in (int[])[0, 1]
            where x + east < side && y + 1 - east < side && (east == 1 || x == 0 || random.Below(3) > 0)
            select Road(30 * x, 30 * y, 30 * (x + east), 30 * (y + 1 - east));
        return (
            [.. roads],
            [
                .. random
                    .Permutation(side * side - 1)
                    .Take(towns)
                    .Select(
                        (corner, t) =>
                            Town(
                                $"T{t}",
                                30 * ((corner + 1) % side) - t % 2,
                                30 * ((corner + 1) / side) - t % 2,
                                attributes()
                            )
                    ),
            ]
        );
    }
}
