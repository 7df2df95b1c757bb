using System.Text.Json.Nodes;
using CsCheck;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

public class PhaseTests : RevisionScratch
{
    [Theory]
    [MemberData(nameof(Chains))]
    public void Existing_RandomTownsWithNothingNew_CostNothing(string chain) => Seeded.Random.Cases(3, random =>
        {
            var (streets, houses) = Random(random, random.Between(3, 5), random.Between(8, 30), () =>
                $"\"demand\":{random.Between(1, 14)}"
            );
            Plan(chain, First, streets, houses);

            Plan(chain, Out, streets, houses, "--existing", First);

            Assert.Equal(0, CostOf(Out));
        });

    [Theory]
    [MemberData(nameof(Chains))]
    public void Existing_OnlyTheNewSitesListed_ServesTheEarlierOnesToo(string chain)
    {
        string[] earlier = Houses(new(1), side: 4, count: 20);
        string[] later = Houses(new(2), side: 5, count: 6, "New");
        Plan(chain, First, Grid(5), earlier);
        Plan(chain, At("both"), Grid(5), [.. later, .. earlier], "--existing", First);

        Plan(chain, Out, Grid(5), later, "--existing", First);

        Assert.Equal(26, (int)Summary()["sites"]!["served"]!);
        Assert.Equal(CostOf(At("both")), CostOf(Out), 0.02 * CostOf(Out));
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void Existing_PhaseAfterPhase_KeepsLiveFibresAndWholeCables(string chain) => Seeded.Random.Cases(5, random =>
        {
            string[] settings =
            [
                "--settings",
                Write(
                    "s.toml",
                    $"splitting.point_ratio = {1 << (2 * random.Below(2))}\n"
                        + $"cables.fibres_per_module = {random.Between(2, 12)}\n"
                        + $"cabinets.max_distance = \"{random.Between(200, 700)}m\""
                ),
            ];
            Plan(chain, First, Grid(5), Houses(random, side: 4, count: random.Between(5, 40)), settings);
            for (int phase = 2; phase <= 3; phase++)
            {
                Plan(
                    chain,
                    Out,
                    Grid(5),
                    Houses(random, side: 5, random.Between(1, 20), $"P{phase}-"),
                    [.. settings, "--existing", First]
                );

                Assert.Subset(Fibres(Out), Fibres(First));
                Assert.Subset(Places(Out, "cables", "closures"), Places(First, "cables", "closures"));
                var earlierIds = Edits
                    .Features(First, "cables")
                    .Select(cable => (string?)cable.Field("id"))
                    .ToHashSet();
                Assert.All(Layer("cables"), cable =>
                    Assert.Equal(earlierIds.Contains(Text(cable, "id")), Text(cable, "reused").Length > 0)
                );
                Assert.All(Layer("cables").Where(cable => cable["reused"] is not null), cable =>
                    Assert.Equal(0, (double)cable["cost"]!)
                );
                Directory.Delete(First, recursive: true);
                Directory.Move(Out, First);
            }
        });

    [Fact]
    public void Existing_OneMoreHomeBesideAFreePort_CostsItsDropAndItsPort()
    {
        string[] street = [Street(0, 0, 500, 0)];
        Plan("ftth", First, street, [House("A", 400, 10, "\"homes\":3")]);

        Plan("ftth", Out, street, [House("B", 420, 10)], "--existing", First);

        Assert.Equal((20 + 10) * 6 + 30, CostOf(Out), 0.5);
    }

    [Fact]
    public void Existing_TwoPhasesThatWereDesignedApart_BothStand()
    {
        string[] street = [Street(-500, 0, 500, 0)];
        Plan("ftth", First, street, [House("West", -400, 10, "\"homes\":30")]);
        Plan("ftth", At("second"), street, [House("East", 400, 10, "\"homes\":30")]);

        Plan(
            "ftth",
            Out,
            street,
            [House("East", 400, 10, "\"homes\":30")],
            "--existing",
            First,
            "--existing",
            At("second")
        );

        Assert.Equal(60, (int)Summary()["homes_passed"]!);
        Assert.Equal(0, CostOf(Out));
    }

    [Fact]
    public void Existing_OutlinesThatAreNotListedAgain_KeepTheirWalls()
    {
        Plan(
            "construction",
            First,
            Grid(3),
            [Outline("\"homes\":4", 20, 20, 40, 35), Outline("\"homes\":30", 120, 20, 150, 40)]
        );

        Plan("construction", Out, Grid(3), [Outline("\"homes\":2", 60, 20, 75, 35)], "--existing", First);

        Assert.Equal(3, Layer("buildings").Count);
        Assert.Subset(Fibres(Out), Fibres(First));
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(1)]
    public void Existing_RoadsThatHaveShiftedALittle_KeepEveryFibreAndCostNothing(double north)
    {
        string[] houses = Houses(new(4), side: 4, count: 30);
        Plan("ftth", First, Grid(4), houses);
        var lines = Enumerable.Range(0, 4).Select(line => 100.0 * line);
        string[] shifted =
        [
            .. lines.Select(at => Street(0, at + north, 300, at + north)),
            .. lines.Select(at => Street(at, north, at, 300 + north)),
        ];

        Plan("ftth", Out, shifted, houses, "--existing", First);

        Assert.Equal(Fibres(First), Fibres(Out));
        Assert.Equal(0, CostOf(Out));
    }

    [Fact]
    public void Existing_AHubAndAnIdThatOnlyTheEarlierPhaseHas_StayWithIt()
    {
        string[] road = [Road(0, 0, 50, 0)];
        Backbone(road, [Town("Ottawa", 0, 0, "\"id\":\"O\""), Town("Old", 20, 0, "\"id\":\"B\"")], "--hub", "Ottawa")
            .Succeeds();
        Directory.Move(Out, First);

        var outcome = Backbone(road, [Town("New", 40, 0, "\"id\":\"B\"")], "--hub", "Ottawa", "--existing", First)
            .Succeeds();

        Assert.Equal(
            "hub O B B_2",
            $"{Site("Ottawa")["role"]} {Site("Ottawa")["id"]} {Site("Old")["id"]} {Site("New")["id"]}"
        );
        Assert.Contains("gets the id B_2", outcome.Error);
    }
}
