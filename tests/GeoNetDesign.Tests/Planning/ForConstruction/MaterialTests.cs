using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.ForConstruction;

public class MaterialTests : ConstructionScratch
{
    [Fact]
    public void Design_ThreeHousesAndAGivenCabinet_CostsWhatAHandCalculationDoes()
    {
        string[] houses = [House("A", 280, 15.3), House("B", 300, 15.3, "\"homes\":3"), House("C", 330, 15.3)];
        Build(MainStreet, houses, Given("--cabinets", House("K", 200, 5.3)));

        // The point is at A. The feeder is 210 m long, and so passes one more handhole. Two drops need a 4-way duct.
        Dictionary<string, double> expected = new()
        {
            ["trenches"] = 330 * 40 + 4 * 10 * 20,
            ["chambers"] = 2 * 350,
            ["cables"] = (210 + 80 + 2 * 8) * 1.2,
            ["drops"] = (10 + 30 + 60) * 1 + 5 * 90,
            ["ducts"] = (210 + 80) * 1.8 + 50 * 3 + 3 * 10 * 1,
            ["distribution_points"] = 160 + 5 * 30,
            ["cabinets"] = 2800 + 250,
            ["exchanges"] = 120 + 4000 + 5000,
        };
        var costs = Summary()["costs"]!;
        Assert.All(expected, item => Assert.Equal(item.Value, (double)costs[item.Key]!, 2.0));
        double toConnect = 3 * 10 * (20 + 1) + expected["drops"];
        Assert.Equal(toConnect, (double)Summary()["cost_to_connect"]!, 1.0);
        Assert.Equal(Total - toConnect, (double)Summary()["cost_to_pass"]!, 1.0);
    }

    [Fact]
    public void Bill_ByItemAndByCabinet_AddsUpToTheTotalInMaterialAndLabour()
    {
        Build(MainStreet, [.. Row("N", 20, 20, more: "\"homes\":6"), .. Row("S", -20, 20)], "--cabinet-capacity", "50");

        double Sum(string table, string column) => Table(table).Sum(row => double.Parse(row[column], null));
        Assert.Equal(Total, Sum("bom.csv", "material") + Sum("bom.csv", "labour"), 0.5);
        Assert.Equal(Total, Sum("bom_by_cabinet.csv", "cost"), 1.0);
        Assert.Distinct(Table("bom.csv").Select(row => row["code"]));
        Assert.DoesNotContain(Table("bom.csv"), row => row["item"].Contains("module", StringComparison.Ordinal));
        Assert.Superset(
            Layer("cabinets").Select(cabinet => Text(cabinet, "id")).ToHashSet(),
            Table("bom_by_cabinet.csv").Select(row => row["cabinet"]).ToHashSet()
        );
        using var workbook = System.IO.Compression.ZipFile.OpenRead(Path.Combine(Out, "bom.xlsx"));
        Assert.NotNull(workbook.GetEntry("xl/worksheets/sheet2.xml"));
    }

    [Theory]
    [InlineData(86, 96)]
    [InlineData(87, 144)]
    public void Cabinet_ForSoManyHomes_IsTheSmallestThatKeepsItsFill(int homes, int size)
    {
        Build(MainStreet, [House("Block", 100, 20, $"\"homes\":{homes}")]);

        Assert.Equal(size, (int)Assert.Single(Layer("cabinets"))["size"]!);
    }

    [Theory]
    [InlineData("", 32, 2, 2)]
    [InlineData("splitting.point_ratio = 4", 4, 11, 2)]
    [InlineData("splitting.block_homes = 20", 32, 3, 3)]
    [InlineData("cabinets.split_ratio = 1", 32, 0, 44)]
    public void Splitting_InEachArchitecture_OrdersItsSplittersAndPorts(
        string setting,
        int ratio,
        int splitters,
        int ports
    )
    {
        Build(MainStreet, [House("Block", 100, 20, "\"homes\":40"), .. Row("N", 20, 4, from: 300)], Settings(setting));

        Assert.Equal(splitters, Ordered($"splitter/{ratio}"));
        Assert.Equal(ports, (int)Assert.Single(Layer("exchanges"))["ports"]!);
        Assert.Equal(44, Table("homes.csv").Count);
    }

    [Theory]
    [InlineData("B+", 13)]
    [InlineData("C+", 17)]
    [InlineData("N1", 14)]
    [InlineData("N2", 16)]
    public void Optics_HomesThatLoseTooLittle_GetAnAttenuator(string opticalClass, double least)
    {
        Build(MainStreet, Row("N", 20, 3), Settings($"optics.class = \"{opticalClass}\"", "cabinets.split_ratio = 4"));

        Assert.All(Table("homes.csv"), home => Assert.InRange(double.Parse(home["loss_db"], null), least, least + 5));
        Assert.Equal(1, Ordered("attenuator"));
    }

    [Theory]
    [InlineData("optics.reach = \"400m\"")]
    [InlineData("optics.differential_reach = \"300m\"")]
    public void Optics_AHomeBeyondTheReach_IsFlagged(string setting)
    {
        Build(MainStreet, [House("Near", 50, 20), House("Far", 550, 20)], Settings(setting));

        Assert.True((bool)Site("Far")["out_of_reach"]!);
        Assert.False((bool)Site("Near")["out_of_reach"]!);
    }

    [Fact]
    public void Slack_InChambers_CountsInTheLoss()
    {
        Build(MainStreet, [House("Near", 20, 20), House("Far", 550, 20)], Settings("chambers.slack = \"0m\""));
        double without = (double)Site("Far")["loss_db"]!;

        Build(MainStreet, [House("Near", 20, 20), House("Far", 550, 20)], Settings("chambers.slack = \"100m\""));

        double slack = Layer("cables").Sum(cable => (double)cable["slack_m"]!);
        Assert.InRange(slack, 400, 700);
        Assert.InRange((double)Site("Far")["loss_db"]! - without, 0.35 * 0.4 - 0.011, 0.35 * slack / 1000 + 0.011);
    }

    [Theory]
    [InlineData("construction")]
    [InlineData("estimate")]
    public void Areas_ThatAreDrawn_EachGetACabinetOfTheirOwn(string detail)
    {
        string[] areas = Given("--areas", Outline("", 90, -50, 195, 50), Outline("", 195, -50, 400, 50));
        string[] sites = [Exchange, .. Row("N", 20, 10)];
        Design("ftth", MainStreet, sites, ["--hub", "Exchange", "--detail", detail, .. areas]).Succeeds();

        Assert.Equal([5, 5], Layer("areas").Select(area => (int)area["homes"]!));
        Assert.Equal(Text(Site("N0"), "cabinet"), Text(Site("N4"), "cabinet"));
        Assert.NotEqual(Text(Site("N4"), "cabinet"), Text(Site("N5"), "cabinet"));
    }

    [Fact]
    public void Areas_ThatOverlap_AreRefused() =>
        TryBuild(
                MainStreet,
                Row("N", 20, 3),
                Given("--areas", Outline("", 0, 0, 200, 50), Outline("", 100, 0, 400, 50))
            )
            .Fails(2, "feature 2", "overlaps", "feature 1");

    [Fact]
    public void Estimate_InANote_PointsToConstruction() =>
        Assert.Contains("add --detail construction", Design("ftth", MainStreet, Row("N", 20, 3)).Succeeds().Error);
}
