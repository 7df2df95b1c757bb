using GeoNetDesign.Gis.Geometry;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.WithPlant;

/// <summary>Roads and trenches that may not be dug, and lines that cost something to cross.</summary>
public class ClosedRoadTests : ChainScratch
{
    private static readonly string[] Streets = [Street(-50, 0, 500, 0, 750, 0), Street(500, 0, 500, -300)];
    private static readonly string[] Houses = [House("Hub", 0, 12), House("A", 740, 12), House("B", 512, -200)];

    // A straight road of 10 km, which costs 200,000 to dig.
    private static readonly string[] Highway = [Road(0, 0, 10, 0)];
    private static readonly string[] TwoTowns = [Town("Hub", 0, 0), Town("Far", 10, 0)];

    private double TrenchCost => (double)Summary()["costs"]!["trenches"]!;

    [Theory]
    [MemberData(nameof(Chains))]
    public void Avoid_ALineAlongTheOnlyWay_LeavesItsSiteUnserved(string chain)
    {
        Run(chain, Streets, Houses, Given("--avoid", Street("\"name\":\"Works\"", 500, 1, 750, 1)));

        Assert.Equal(1, Unserved);
        Assert.Contains("'Works'", Text(Site("A"), "reason"));
        Assert.InRange(Dug().Max(trench => Math.Max(trench.A.X, trench.B.X)), 500, 515);
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void Avoid_ALineThatCutsOffEverySite_GivesADesignThatSaysSo(string chain)
    {
        double cost = Run(chain, [Street(-50, 0, 750, 0)], Houses[..2], Given("--avoid", Street(300, 0, 750, 0)));

        Assert.Equal(1, Unserved);
        Assert.Contains("avoid.geojson", Text(Site("A"), "reason"));
        Assert.Equal(0, cost);
        Geonet("check", Out).Succeeds();
    }

    [Theory]
    [InlineData("backbone")]
    [InlineData("metro")]
    [InlineData("ftth")]
    [InlineData("access")]
    public void From_TheOnlyWayForbidden_DigsNoLateralBesideIt(string chain)
    {
        Run(chain, Streets, [Houses[0], House("A", 760, 4), Houses[2]]);
        Edits.Mark(Out, "trenches", "forbidden", trench =>
            (string?)trench.Field("kind") == "dig" && InMetres(trench).Max(point => point.X) > 700
        );

        Revise(chain).Succeeds();

        Assert.Equal(1, Unserved);
        Assert.Contains("the trench T", Text(Site("A"), "reason"));
    }

    [Fact]
    public void From_ALateralForbidden_LeavesTheNeighbourItsOwn()
    {
        Run("access", Streets, [.. Houses, House("C", 743, 12)]);
        Edits.Mark(Out, "trenches", "forbidden", trench =>
            InMetres(trench).All(point => Math.Abs(point.X - 740) < 0.1)
        );

        Revise("access").Succeeds();

        Assert.Contains(Dug(), trench => trench.Middle.DistanceTo(new FlatPoint(743, 6)) < 0.1);
        Assert.DoesNotContain(Dug(), trench => trench.DistanceTo(new FlatPoint(740, 6)) < 1);
    }

    [Fact]
    public void Avoid_AClosedStreet_IsStillPassedOnPoles()
    {
        string[] poles = Given("--poles", Row("P", 6, 8, from: 160, step: 40));

        Build(MainStreet, [House("A", 500, 20)], [.. poles, .. Given("--avoid", Street(290, 0, 310, 0))]);

        Assert.Equal(0, Unserved);
        Assert.InRange(MetresOf("span"), 40, 280);
    }

    [Theory]
    [InlineData("a gate across it", new double[] { 4000, -3, 4000, 3 })]
    [InlineData("a river with many vertices", new double[] { 4000, -900, 4000, -4, 4000, -1, 4000, 2, 4000, 900 })]
    [InlineData("a line that runs on beyond its end", new double[] { 9000, 0, 30_000, 0 })]
    [InlineData("a line that only ends on it", new double[] { 9980, 0, 10_500, 0 })]
    public void Avoid_AnyLineOnTheRoad_ClosesIt(string name, double[] line)
    {
        Run("backbone", Highway, TwoTowns, Given("--avoid", Street($"\"name\":\"{name}\"", line)));

        Assert.Contains(name, Text(Site("Far"), "reason"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Avoid_AClosedAndAPricedLineOnOneRoad_CloseItInEitherOrder(bool isReversed)
    {
        string[] lines = [Street("\"factor\":2", 3000, 0, 5000, 0), Street(3000, 2, 5000, 2)];

        Run("backbone", Highway, TwoTowns, Given("--avoid", isReversed ? [lines[1], lines[0]] : lines));

        Assert.Equal(1, Unserved);
    }

    [Theory]
    [InlineData(1, new double[] { 4000, -500, 4000, 500 })]
    [InlineData(1, new double[] { 4000, -300, 4000, -3, 4030, 3, 4030, 300 })]
    [InlineData(1, new double[] { 3900, -8, 4100, 8 })]
    [InlineData(1, new double[] { 4000, -500, 4000, -4, 4000, -1, 4000, 2, 4000, 500 })]
    [InlineData(0, new double[] { 4000, 300, 4000, 3, 4030, 3, 4030, 300 })]
    [InlineData(2, new double[] { 4000, -300, 4000, 300, 6000, 300, 6000, -300 })]
    public void Avoid_ARiver_CostsItsSurchargeForEachCrossing(int crossings, double[] river)
    {
        Run("backbone", Highway, TwoTowns, Given("--avoid", Street("\"surcharge\":100000", river)));

        Assert.Equal(200_000 + 100_000 * crossings, TrenchCost, 2.0);
    }

    [Theory]
    [InlineData(new double[] { 4000, -500, 4000, 0, 4000, 500 })]
    [InlineData(new double[] { 4000, -300, 4000, -3, 4030, 3, 4030, 300 })]
    public void Avoid_ARiverInSeveralRecords_IsCrossedOnce(double[] river)
    {
        var starts = Enumerable.Range(0, river.Length / 2 - 1).Select(vertex => 2 * vertex);
        string[] records = [.. starts.Select(start => Street("\"surcharge\":100000", river[start..(start + 4)]))];

        Run("backbone", Highway, TwoTowns, Given("--avoid", records));

        Assert.Equal(300_000, TrenchCost, 2.0);
    }

    [Fact]
    public void Avoid_ARiverAndARailwayAtOnePlace_AreBothPaid()
    {
        string river = Street("\"surcharge\":100000", 4000, -500, 4000, 500);
        string railway = Street("\"surcharge\":30000", 3900, -500, 4100, 500);

        Run("backbone", Highway, TwoTowns, Given("--avoid", river, railway));

        Assert.Equal(330_000, TrenchCost, 2.0);
    }

    [Fact]
    public void Avoid_ASurchargeAlongARoad_IsPaidForEachMetreAndTold()
    {
        var outcome = TryRun(
            "backbone",
            Highway,
            TwoTowns,
            Given("--avoid", Street("\"surcharge\":7", 3000, 2, 3300, 2))
        );

        Assert.Equal(200_000 + 7 * 300, TrenchCost, 2.0);
        Assert.Contains("paid for each metre", outcome.Error);
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void Avoid_ARiverAtASlant_CostsOneCrossingInEveryChain(string chain)
    {
        string[] houses = [House("Hub", 0, 12), House("A", 500, 12)];
        double without = Run(chain, MainStreet, houses);
        string river = Street("\"surcharge\":5000", 200, -300, 200, -8, 280, 8, 280, 300);

        Assert.Equal(without + 5000, Run(chain, MainStreet, houses, Given("--avoid", river)), 30.0);
    }

    [Fact]
    public void Check_ALateralOnAForbiddenLine_IsAViolation()
    {
        Run("ftth", Streets, Houses, Given("--avoid", Street(600, 100, 700, 100)));
        var lateral = Edits.Features(Out, "trenches").First(trench => (string?)trench.Field("kind") == "lateral");
        Edits.Change(Out, "avoided", lines => lines[0]!["geometry"] = lateral["geometry"]!.DeepClone());

        var check = Geonet("check", Out);

        Assert.Equal(1, check.Code);
        Assert.Contains("nothing is dug along a forbidden line", check.Output);
    }
}
