using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.Whole;

public class WholeCostTests : ChainScratch
{
    private static readonly string Hub = House("Hub", 0, 0);

    private double Bound => (double)Summary()["whole"]!["lower_bound"]!;

    [Fact]
    public void Design_TinyTowns_LiesJustAboveTheExactOptimumAndItsBoundBelow()
    {
        double totals = 0;
        double optima = 0;
        Seeded.Random.Cases(40, random =>
        {
            var places = random.Permutation(12).Take(random.Between(1, 4));
            var houses = places.Select(place => new TinyTown.House(
                33 * (place + 1),
                random.Between(5, 30),
                random.Between(1, 6)
            ));
            var town = new TinyTown(
                [.. houses],
                Capacity: random.Between(10, 20),
                CabinetCost: random.OneIn(2) ? 6000 : 300
            );
            var sites = town.Houses.Select(house =>
                House($"H{house.East}", house.East, house.North, $"\"homes\":{house.Homes}")
            );
            string[] settings = Settings(
                $"cabinets.capacity = {town.Capacity}",
                $"cabinets.cabinet_cost = {town.CabinetCost}"
            );

            double total = Run("ftth", [Street(0, 0, 500, 0)], [Hub, .. sites], settings);

            double optimum = town.FindOptimum();
            Assert.InRange(Bound, 0.6 * optimum, optimum + 1);
            Assert.InRange(total, optimum - 1, 1.1 * optimum);
            totals += total;
            optima += optimum;
        });
        Assert.True(totals <= 1.005 * optima, $"{totals:N0} for {optima:N0}");
    }

    [Fact]
    public void Design_AHouseAtTheEndOfAStreet_GetsItsLongestDropInPlaceOfTrench()
    {
        string[] houses = [Hub, House("A", 300, 10, "\"homes\":10"), House("B", 380, 10)];

        Run("ftth", [Street(0, 0, 500, 0)], houses);

        Assert.Equal(0.3, Kilometres("trenches"), 0.001);
        Assert.Equal(0.01 + 0.09, Kilometres("drops"), 0.001);
    }

    [Theory]
    [InlineData("ftth")]
    [InlineData("construction")]
    public void Design_RandomTownsByOtherSeedsAndSizes_NeverCostsLessThanTheBoundOfAnother(string chain) =>
        Seeded.Random.Cases(6, random =>
        {
            var (streets, houses) = Towns.Random(random, 4, random.Between(5, 40), () =>
                $"\"homes\":{random.Between(1, 14)}"
            );
            string[] sites = [Hub, .. houses];
            double first = Run(chain, streets, sites);
            double bound = Bound;
            Assert.Equal(first, (double)Summary()["whole"]!["cost"]!);

            // A design under tighter rules is one under the usual rules too.
            double[] others =
            [
                first,
                Run(chain, streets, sites, "--seed", "2", "--maintenance-rule", "false"),
                Run(chain, streets, sites, "--cabinet-capacity", "40", "--max-distance", "200m"),
            ];
            Assert.InRange(bound, 0.6 * others.Min(), others.Min());
        });

    [Fact]
    public void Design_ForConstruction_BoundsEveryChoiceOfLeadIn()
    {
        // The corner house can be entered from either street. Closing one leaves the other.
        string[] streets = [Street(-50, 0, 300, 0), Street(200, 0, 200, 200)];
        string[] sites = [House("Hub", 0, 15), House("Corner", 175, 30)];
        double free = Run("construction", streets, sites);
        double bound = Bound;

        double round = Run("construction", streets, sites, Given("--avoid", Outline("", 150, 10, 190, 20)));

        Assert.True(round > free);
        Assert.InRange(bound, 0.6 * free, free);
    }

    [Fact]
    public void Design_SeveralPointsOnOneSpot_GetAHandholeEach()
    {
        var houses = Enumerable.Range(0, 3).Select(row => House($"H{row}", 300, 15 + 8 * row, "\"homes\":3"));

        Build(MainStreet, [.. houses, House("Near", 60, 15, "\"homes\":40")], "--ports", "3", "--max-drop", "40m");

        var inStreet = Layer("distribution_points").Where(point => Text(point, "kind") == "street");
        var housings = Layer("chambers").Concat(Layer("cabinets")).ToLookup(each => Text(each, "node"));
        var spots = inStreet.CountBy(point => Text(point, "node")).ToList();
        Assert.Contains(spots, spot => spot.Value > 1);
        Assert.All(spots, spot => Assert.Equal(spot.Value, housings[spot.Key].Count()));
    }

    [Fact]
    public void Design_ALaterPhaseWithANewCabinet_ImprovesItAndLeavesTheEarlierFibres()
    {
        string[] street = [Street(-2000, 0, 2500, 0)];
        string[] first = [Hub, House("West", -1900, 10)];
        Run("ftth", street, first);
        string folder = PutAside("first");
        string[] estate = [House("A", 2300, 10, "\"homes\":10"), House("B", 2380, 10)];

        Run("ftth", street, [.. first, .. estate], "--existing", folder);

        Assert.Equal(2.3, Kilometres("trenches", "dig"), 0.001);
        Assert.Subset(RevisionScratch.Fibres(Out), RevisionScratch.Fibres(folder));
    }

    [Fact]
    public void Design_ALaterPhase_HasTheCostOfItsBillAndABoundOnItsDigging()
    {
        string[] street = [Street(0, 0, 2000, 0)];
        string[] first = [Hub, House("A", 500, 10)];
        Run("ftth", street, first);

        double total = Run("ftth", street, [.. first, House("B", 1000, 10)], "--existing", PutAside("first"));

        Assert.Equal(total, (double)Summary()["whole"]!["cost"]!);
        Assert.Equal(500 * 40, Bound, 500.0);
    }
}
