using System.Globalization;

namespace GeoNetDesign.Tests.Planning;

public class LibraryTests : Scratch
{
    [Fact]
    public void Example_AsTheManualPrintsIt_DesignsTheSample()
    {
        Assert.Contains(
            File.ReadAllText(Path.Combine(Repository, "examples/FirstDesign/Program.cs")),
            File.ReadAllText(Path.Combine(Repository, "docs/library.md"))
        );
        Geonet("sample", Folder).Succeeds();
        Assert.Matches(
            @"^191 towns for 7\d,\d{3},\d{3}\s+SH1 at \(-7",
            Programs.Start(Programs.Path("FirstDesign"), Folder, []).Finish().Succeeds().Output
        );
        Assert.Empty(NetworkDesign.Check(At("first-design")));
    }

    [Fact]
    public void Sample_Again_ChangesNothingAndNeverReplacesAnEdit()
    {
        Assert.Contains("geonet backbone --roads ontario-quebec/roads.shp", Geonet("sample", Out).Succeeds().Output);
        Assert.Equal(File.ReadAllBytes(SampleRoads), File.ReadAllBytes(At("out/ontario-quebec/roads.shp")));
        Geonet("sample", Out).Succeeds();
        Write("out/README.md", "mine");
        Geonet("sample", Out).Fails(2, "README.md", "will not be replaced");
    }

    [Theory]
    [MemberData(nameof(PlantTests.Chains), MemberType = typeof(PlantTests))]
    public void Create_UnderACultureWithDecimalCommas_EqualsTheCommand(string chain)
    {
        var (streets, houses) = Towns.Random(new(1), 4, 20, () => "");
        var request = new DesignRequest(
            chain,
            Collection("roads.geojson", streets),
            Collection("towns.geojson", houses)
        )
        {
            Hubs = { "10.0,0.0" },
            Files = { ("avoid", Collection("avoid.geojson", Towns.Outline("\"factor\":1.5", 20, -20, 80, 20))) },
            Settings = "roads.snap = \"0.5m\"",
            Seed = -7,
        };
        var (own, commas) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (
            commas.NumberFormat.NumberDecimalSeparator,
            commas.NumberFormat.NumberGroupSeparator,
            commas.NumberFormat.NegativeSign
        ) = (",", ".", "−");
        CultureInfo.CurrentCulture = commas;
        var design = NetworkDesign.Create(request);
        design.Save(At("library"));
        Assert.Same(commas, CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = own;

        Geonet(chain, "--from", At("library"), "--out", Out).Succeeds();
        Assert.All(
            Directory.GetFiles(Out).Where(file => Path.GetExtension(file) is ".geojson" or ".csv" or ".qgs"),
            file => Assert.Equal(File.ReadAllText(file), File.ReadAllText(At($"library/{Path.GetFileName(file)}")))
        );
        Assert.Equal(
            ((double)Summary()["total_cost"]!, (int)Summary()["sites"]!["served"]!, 0),
            (design.TotalCost, design.SitesServed, design.SitesUnserved)
        );
        Assert.Equal(design.TotalCost, design.Features("bom").Sum(item => (double)item.Values["cost"]!), 0.005);
        Assert.All(design.Stages, stage => Assert.InRange(stage.LowerBound ?? 0, 0, stage.Cost));
    }

    [Fact]
    public void Create_BadOrImpossibleInput_TellsWhich()
    {
        string roads = Collection("roads.geojson", Road(0, 0, 1, 0)),
            sites = Collection("towns.geojson", Town("Only", 0, 0));
        DesignException Refusal(DesignRequest request) =>
            Assert.Throws<DesignException>(() => NetworkDesign.Create(request));
        Assert.True(Refusal(new("backbone", roads, sites)).IsInfeasible);
        Assert.All(
            [
                (new("ring", roads, sites), "no chain called"),
                (new("metro", roads, At("none.shp")), "none.shp"),
                (new("metro", roads, sites) { Files = { ("leased", roads) } }, "'leased'"),
                (new DesignRequest("ftth", roads, sites) { Settings = "a = 1" }, "Settings: a"),
            ],
            each =>
                Assert.True(
                    Refusal(each.Item1) is { IsInfeasible: false } refusal && refusal.Message.Contains(each.Item2)
                )
        );
        Assert.ThrowsAny<OperationCanceledException>(() =>
            NetworkDesign.Create(new("backbone", roads, sites), new CancellationToken(canceled: true))
        );
    }
}
