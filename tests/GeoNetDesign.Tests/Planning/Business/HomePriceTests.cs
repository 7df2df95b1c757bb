using GeoNetDesign.Planning.Chains.Ftth.Business;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Model.Business;
using GeoNetDesign.Planning.Storage.Reports;

namespace GeoNetDesign.Tests.Planning.Business;

public class HomePriceTests
{
    private readonly SketchedNetwork town = new SketchedNetwork().Exchange("X");

    [Fact]
    public void Assign_AFarmBeyondABlock_BearsOnlyWhatItAdds()
    {
        town.Trench("XA", 1000).Trench("AB", 5000).Cabinet("K", "X", cost: 1100);
        town.Site("block", homes: 10, "K", "XA", dropCost: 50).Site("farm", homes: 1, "K", "XAB", dropCost: 70);

        Assert.Equal([100 + 105, 100 + 5070], Prices());
    }

    [Fact]
    public void Assign_AFarmOnTheWayToABlock_LetsTheBlockPayForTheTrench()
    {
        town.Trench("XA", 1000).Trench("AB", 5000).Cabinet("K", "X");
        town.Site("farm", homes: 1, "K", "XA", dropCost: 900).Site("block", homes: 10, "K", "XAB");

        Assert.Equal([900, 600], Prices());
    }

    [Fact]
    public void Assign_DuctsChambersAndTheThinnestCable_GoWithTheTrenchAndTheRestWithTheHomes()
    {
        town.Trench("XA", 1000).Trench("AB", 1000).Duct("XAB", 400);
        town.Add(
            new Chamber
            {
                Node = "B",
                Cost = 300,
                Type = ChamberType.Handhole,
            }
        );
        town.Cabinet("K", "XAB", cableCost: 200 + 550);
        town.Site("block", homes: 10, "K", "BA").Site("house", homes: 1, "K", "B");

        Assert.Equal([50 + (1000 + 200 + 100) / 10, 50 + 1000 + 200 + 100 + 300], Prices());
    }

    [Fact]
    public void Assign_ASpurToACabinet_IsSharedByThatCabinetsHomes()
    {
        town.Trench("XA", 0).Trench("AS", 800).Trench("AB", 0).Cabinet("K", "XAS").Cabinet("L", "X");
        town.Site("of K", homes: 4, "K", "SAB").Site("of L", homes: 4, "L", "XA");

        Assert.Equal([200, 0], Prices());
    }

    [Fact]
    public void Assign_ATrenchThatClosesARing_IsSharedByTheHomesOfItsCable()
    {
        town.Trench("XA", 600).Trench("XB", 800).Trench("AB", 250).Cabinet("K", "XA").Cabinet("L", "XB");
        town.Site("west", homes: 6, "K", "A").Site("east", homes: 8, "L", "B").Site("across", homes: 1, "K", "AB");

        Assert.Equal([100, 100, 250], Prices());
    }

    [Fact]
    public void Assign_TwoExchanges_ChargeEachToItsOwnHomes()
    {
        town.Exchange("Y", cost: 500).Trench("XA", 600).Trench("YB", 1000).Cabinet("K", "XA").Cabinet("L", "YB");
        town.Site("west", homes: 6, "K", "A").Site("east", homes: 5, "L", "B");

        Assert.Equal([100, 300], Prices());
    }

    [Fact]
    public void Assign_AnIdleCabinetAndAnEmptyTrench_AreSpreadOverAllHomes()
    {
        town.Trench("XA", 600).Trench("PQ", 70).Cabinet("K", "X").Cabinet("idle", "Z", cost: 30);
        town.Site("near", homes: 4, "K", "X").Site("far", homes: 6, "K", "XA");

        Assert.Equal([10, 110], Prices());
    }

    [Fact]
    public void Assign_ASiteThatIsLeftOut_KeepsItsPrice()
    {
        town.Cabinet("K", "X", cost: 100).Site("served", homes: 1, "K", "X");
        town.Add(
            new FtthSite
            {
                Id = "left out",
                Role = SiteRole.Demand,
                Homes = 2,
                PricePerHome = 7000,
            }
        );

        Assert.Equal([100, 7000], Prices());
    }

    [Fact]
    public void Trace_SitesThatAreLeftOut_FollowTheServedOnesAndAreDashed()
    {
        FtthSite[] sites =
        [
            new() { Homes = 1, PricePerHome = 50 },
            new()
            {
                Homes = 2,
                PricePerHome = 300,
                IsServed = true,
            },
            new()
            {
                Homes = 3,
                PricePerHome = 100,
                IsServed = true,
            },
            new()
            {
                Homes = 1,
                PricePerHome = 100,
                IsServed = true,
            },
            new() { Homes = 3 },
        ];

        var curve = CoverageCurve.Trace(sites);

        CoveragePoint[] expected =
        [
            new(4, 0.4, 400, 100, true),
            new(6, 0.6, 1000, 300, true),
            new(7, 0.7, 1050, 50, false),
        ];
        Assert.Equal(expected, curve);
        Assert.Contains(
            "<polyline class=\"left-out\" points=\"384,61 433,48.8 \"/>",
            new CoverageChart(curve).Draw().ToString()
        );
    }

    [Fact]
    public void Trace_ManyPrices_KeepsFewPointsOfTheCurveWithTheDesignAndTheEnd()
    {
        FtthSite Priced(int price) =>
            new()
            {
                Homes = 1,
                PricePerHome = price,
                IsServed = price <= 3333,
            };

        var curve = CoverageCurve.Trace([.. Enumerable.Range(1, 5000).Select(Priced)]);

        Assert.InRange(curve.Count, 90, CoverageCurve.MostPoints);
        Assert.All(curve, point => Assert.Equal(point.Homes * (point.Homes + 1) / 2, point.Cost));
        Assert.Equal(3333, curve.Last(point => point.IsServed).Homes);
        Assert.Equal(5000, curve[^1].Homes);
    }

    private double[] Prices()
    {
        var network = town.Network;
        var homes = new NewHomes(network, earlierPhases: []);
        var sites = HomePrices.Assign(new CostLayout(network), homes, thinnestCablePerMetre: 1);
        return [.. sites.Where(site => !site.IsHub).Select(site => site.PricePerHome!.Value)];
    }
}
