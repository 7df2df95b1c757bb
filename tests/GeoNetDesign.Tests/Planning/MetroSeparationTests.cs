using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

/// <summary>Protection on the ground in a metro network.</summary>
public class MetroSeparationTests : Scratch
{
    // A dual carriageway leads from the exchange to a block, in whose far side the bank stands.
    private static readonly string[] Avenue =
    [
        Street(0, 0, 500, 0),
        Street(0, 0, 0, 10, 500, 10),
        Street(500, 0, 500, 10),
        Street(500, 0, 500, -100, 600, -100, 600, 100, 500, 100),
        Street(500, 10, 500, 100),
    ];
    private static readonly string BackStreet = Street(0, 10, 0, 200, 500, 200, 500, 100);
    private static readonly string[] Bank = [House("Hub", 0, 0), House("Bank", 600, 0)];

    [Theory]
    [InlineData("best")]
    [InlineData("published")]
    public void Design_ADualCarriagewayAndABackStreet_TakesTheBackStreet(string method)
    {
        Metro([.. Avenue, BackStreet], Bank, "--method", method);
        Assert.Equal(0, Unprotected("Bank"));
        Assert.Equal(1.8, Kilometres("trenches"), 0.001);
        Assert.Empty(Layer("unprotected"));

        // The cheaper design on both carriageways bounds this one, so it must not be called optimal.
        Assert.Equal("feasible", Text(Summary()["stages"]![1]!, "status"));
    }

    [Fact]
    public void Design_ADualCarriagewayAlone_IsDeclaredDrawnAndWarnedOf()
    {
        var run = Metro(Avenue, Bank);

        // The near stretch goes on round the corner, until it is 15 m from the other route.
        Assert.InRange(Unprotected("Bank"), 504.9, 515.1);
        Assert.Equal(Unprotected("Bank"), (double)Layer("streets").Single()["unprotected_m"]!);
        Assert.Equal(Unprotected("Bank"), 1000 * Kilometres("unprotected"), 0.1);
        Assert.All(Layer("unprotected"), stretch => Assert.True((bool)stretch["side_by_side"]!));
        Assert.All(Layer("unprotected"), stretch => Assert.Equal(1, (int)stretch["buildings"]!));
        Assert.Contains("The two routes of 1 building run within 15 m", run.Error);
        Assert.DoesNotContain("no second way", run.Error);
    }

    [Fact]
    public void Design_ARouteThatComesBackBesideItsOwnStreet_ExposesEachBuildingAsFarAsItStands()
    {
        string[] houses =
        [
            House("Hub", 0, 0),
            House("Near", 100, 0, "\"lines\":60"),
            House("Far", 400, 0, "\"lines\":60"),
        ];
        Metro(Avenue, houses);
        Assert.Equal(300, Unprotected("Far") - Unprotected("Near"), 0.1);
        Assert.InRange(Unprotected("Near"), 99.9, 122);
    }

    [Fact]
    public void Design_NarrowParallelStreets_AreTwoRoutes()
    {
        Metro([Street(0, 0, 500, 0, 500, 20, 0, 20, 0, 0)], [House("Hub", 0, 0), House("Bank", 500, 10)]);
        Assert.Equal(0, Unprotected("Bank"));
    }

    [Fact]
    public void Design_AnExchangeFarOffTheRoad_GetsEntriesThatPartInTime()
    {
        Metro([Street(0, 0, 400, 0, 400, 400, 0, 400, 0, 0)], [House("Hub", -140, 200), House("Bank", 400, 200)]);
        Assert.Equal(0, Unprotected("Bank"));
        Assert.InRange(Kilometres("trenches", "lateral"), 0.284, 0.295);
    }

    [Fact]
    public void Design_DuctsInBothCarriageways_StillDigsTheBackStreetUnlessItIsClosed()
    {
        string[] ducts = ["--existing", Collection("ducts.geojson", Avenue)];
        Metro([.. Avenue, BackStreet], Bank, ducts);
        Assert.Equal(0, Unprotected("Bank"));
        Assert.Equal(0.79, Kilometres("trenches", "dig"), 0.001);

        string river = Collection("river.geojson", Street(250, 150, 250, 250));
        Metro([.. Avenue, BackStreet], Bank, [.. ducts, "--avoid", river]);
        Assert.InRange(Unprotected("Bank"), 504.9, 515.1);
    }

    [Fact]
    public void Design_APhaseInWhichADuctReachesOneSide_DigsTheOther()
    {
        string[] rings =
        [
            Street(0, 0, 400, 0, 400, 400, 0, 400, 0, 0),
            Street(0, 0, -400, 0, -400, -400, 0, -400, 0, 0),
        ];
        string[] first = [House("Hub", 0, 0), House("A", 400, 200)];
        Metro(rings, first);
        Directory.Move(Out, At("first"));

        string duct = Collection("duct.geojson", Street(0, 0, -400, 0, -400, -200));
        Metro(rings, [.. first, House("B", -400, -200)], "--existing", At("first"), "--existing", duct);
        Assert.Equal(0, Unprotected("B"));
        Assert.Equal(1, Kilometres("trenches", "dig"), 0.001);
    }

    [Theory]
    [InlineData("sites", "a building states the trench that it depends on")]
    [InlineData("streets", "declared and drawn")]
    public void Check_AnEditThatHidesRoutesSideBySide_IsRefused(string layer, string rule)
    {
        Metro(Avenue, Bank);
        Edits.Change(Out, layer, features => features[^1]!["properties"]!["unprotected_m"] = 0);
        Assert.Contains(rule, Geonet("check", Out).Output);
    }

    [Theory]
    [InlineData("15m", 1)]
    [InlineData(null, 0)]
    public void Check_ADesignOnBothCarriageways_IsJudgedByTheSeparationThatItStores(string? stored, int code)
    {
        Metro(Avenue, Bank, "--settings", Write("s.toml", "route.separation = \"0m\""));
        var summary = Summary();
        var settings = summary["settings"]!["route"]!.AsObject();
        Assert.True(settings.Remove("separation"));
        if (stored is not null)
            settings["separation"] = stored;
        Write("out/summary.json", summary.ToJsonString());
        Assert.Equal(code, Geonet("check", Out).Code);
    }

    private Outcome Metro(string[] streets, string[] houses, params string[] flags)
    {
        var run = Design("metro", streets, houses, ["--hub", "Hub", .. flags]).Succeeds();
        Geonet("check", Out).Succeeds();
        return run;
    }

    private double Unprotected(string name) => (double)Site(name)["unprotected_m"]!;
}
