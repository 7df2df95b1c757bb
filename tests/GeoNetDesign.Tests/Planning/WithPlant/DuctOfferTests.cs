using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.WithPlant;

/// <summary>A duct is an offer, and a kept trench is an order.</summary>
public class DuctOfferTests : ChainScratch
{
    private static readonly string[] Houses = [House("Hub", 0, 20), House("A", 500, 20)];

    // The back road leaves the main one in the west only.
    private static readonly string[] WithBackRoad = [Street(-50, 0, 600, 0), Street(-40, 0, -40, 900, 600, 900)];

    [Theory]
    [MemberData(nameof(Chains))]
    public void Existing_TwoDuctsOnOneRoad_CostAsTheCheaperAloneInEitherOrder(string chain)
    {
        string cheap = Duct(chain, price: 1, offset: 1.5);
        string dear = Duct(chain, price: 15, offset: 0);
        double alone = Run(chain, MainStreet, Houses, Given("--existing", cheap));

        Assert.Equal(alone, Run(chain, MainStreet, Houses, Given("--existing", cheap, dear)), 1.0);
        Assert.Equal(alone, Run(chain, MainStreet, Houses, Given("--existing", dear, cheap)), 1.0);
        Assert.Equal(alone + 14 * 500, Run(chain, MainStreet, Houses, Given("--existing", dear)), 1.0);
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void Existing_ADuctDearerThanDigging_IsPassedOverWithAWarning(string chain)
    {
        double without = Run(chain, MainStreet, Houses);

        var outcome = TryRun(chain, MainStreet, Houses, Given("--existing", Duct(chain, price: 90))).Succeeds();

        Assert.Equal(without, Total, 1.0);
        Assert.Contains("500 m of duct cost more than digging", outcome.Error);
    }

    [Theory]
    [InlineData("", 100 * 50 + 400 * 20)]
    [InlineData("\"factor\":3", 100 * 50 + 400 * 20)]
    [InlineData("\"factor\":2", 100 * 40 + 400 * 20)]
    public void Existing_ADearDuct_IsUsedJustWhereAnObstacleMakesItTheCheaper(string terms, double cost)
    {
        string[] area = Given("--avoid", Outline(terms, 200, -50, 300, 50));
        string[] towns = [House("Hub", 0, 0), House("A", 500, 0)];

        Run("backbone", MainStreet, towns, [.. area, .. Given("--existing", Duct("backbone", price: 50))]);

        Assert.Equal(cost, (double)Summary()["costs"]!["trenches"]!, 2.0);
    }

    [Theory]
    [InlineData("fibre", "existing", 21)]
    [InlineData("copper", "dig", 20)]
    public void Existing_ADuctPricedBetweenTwoLevels_IsTakenByTheDearerOnly(string level, string kind, double price)
    {
        string[] sites = [House("Hub", 0, 0), House("A", 500, 0, $"\"level\":\"{level}\",\"lines\":1")];

        Run("access", MainStreet, sites, Given("--existing", Duct("access", price: 21)));

        Assert.Equal(kind, Text(Assert.Single(Layer("trenches")), "kind"));
        Assert.Equal(500 * price, (double)Assert.Single(Layer("cables"))["cost"]!, 100.0);
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void Existing_ADuctThatLeadsTheLongWayRound_IsNotForcedOnASiteOrAHub(string chain)
    {
        // At a metro's exchange the duct would be a second route, which the next test is about.
        double[] ends = chain == "metro" ? [500] : [0, 500];
        foreach (double east in ends)
        {
            string[] sites = [House("Hub", 0, 60), House("A", 500, 60)];
            double without = Run(chain, WithBackRoad, sites);

            double with = Run(
                chain,
                WithBackRoad,
                sites,
                Given("--existing", Street("\"cost_per_m\":30", east, 900, east, 65))
            );

            Assert.Equal(without, with, 1.0);
        }
    }

    [Fact]
    public void Existing_ADuctThatGivesAMetroASecondRoute_IsTakenAndItsPriceTold()
    {
        string[] sites = [House("Hub", 0, 60), House("A", 500, 60)];
        double without = Run("metro", WithBackRoad, sites);

        var outcome = TryRun("metro", WithBackRoad, sites, Given("--existing", Street(0, 900, 0, 65))).Succeeds();

        Assert.Contains("give 40 m of trench a second way", outcome.Error);
        Assert.Contains(FormattableString.Invariant($"about {Total - without:N0} more"), outcome.Error);
    }

    [Theory]
    [InlineData("backbone")]
    [InlineData("ftth")]
    [InlineData("access")]
    [InlineData("construction")]
    public void Existing_ADuctFromTheHubAcrossTheFields_IsStillUsed(string chain)
    {
        string[] sites = [House("Hub", 0, 200), House("A", 500, 20)];

        Run(chain, MainStreet, sites, Given("--existing", Street(0, 200, 480, 10)));

        Assert.InRange(Dug().Sum(trench => trench.Length), 0, 60);
    }

    [Fact]
    public void Existing_ASiteOnADuctThatLeadsRound_KeepsTheLateralToItsRoad()
    {
        string[] sites = [House("Hub", 0, 0), House("A", 500, 60)];
        double without = Run("backbone", WithBackRoad, sites);

        Assert.Equal(
            without,
            Run("backbone", WithBackRoad, sites, Given("--existing", Street(500, 900, 500, 60))),
            1.0
        );
    }

    [Fact]
    public void Existing_ADuctThatDividesTwoStreetsOfARing_IsLeftOutByMetro()
    {
        string[] ring = [Street(0, 0, 300, 0, 300, 100, 0, 100, 0, 0)];
        string[] sites = [House("Hub", 0, 0), House("A", 130, -10), House("B", 170, -10)];
        double without = Run("metro", ring, sites);

        var outcome = TryRun("metro", ring, sites, Given("--existing", Street("\"cost_per_m\":900", 150, 0, 150, 100)));

        Assert.Equal(without, Total, 1.0);
        Assert.Contains("The ducts off the roads are not used", outcome.Error);
    }

    [Theory]
    [InlineData("backbone", 20)]
    [InlineData("metro", 60)]
    [InlineData("ftth", 40)]
    [InlineData("access", 20)]
    [InlineData("construction", 40)]
    public void Keep_ATrenchOffTheRoad_CostsAsATrenchAlsoWhenLocked(string chain, double price)
    {
        void AssertFullPrice()
        {
            var kept = Edits.Features(Out, "trenches").Single(trench => InMetres(trench).All(point => point.Y < -19));
            Assert.Equal("dig", (string?)kept.Field("kind"));
            Assert.Equal(200 * price, (double)kept.Field("cost")!, 1.0);
        }

        Run(chain, MainStreet, Houses, Given("--keep", Street(100, -40, 300, -40)));
        AssertFullPrice();

        Edits.Mark(Out, "trenches", "locked", _ => true);
        Revise(chain, "--without", "keep").Succeeds();
        AssertFullPrice();
    }

    /// <summary>It lies where the chain would dig from the hub to A, or so many metres north of that.</summary>
    private static string Duct(string chain, int price, double offset = 0)
    {
        double north = offset + (chain == "construction" ? 5.3 : 0);
        return Street($"\"cost_per_m\":{price}", 0, north, 500, north);
    }
}
