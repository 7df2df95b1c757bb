using System.Text.Json.Nodes;

namespace GeoNetDesign.Tests.Planning;

/// <summary>Protection on the ground in a backbone. The hub is at the origin.</summary>
public class BackboneSeparationTests : Scratch
{
    private static readonly string[] DualCarriageway = [Road(0, 0, 5, 0), Road(0, 0, 0, 0.014, 5, 0.014, 5, 0)];
    private static readonly string BackRoad = Road(0, 0.014, 0, 0.6, 5, 0.6, 5, 0.014);
    private static readonly string[] Ends = [Town("Hub", 0, 0), Town("East", 5, 0)];
    private static readonly string Ring = Road(0, 0, 10, 0, 10, 10, 0, 10, 0, 0);

    [Theory]
    [InlineData("best")]
    [InlineData("staged")]
    [InlineData("integrated")]
    public void Protect_ADualCarriagewayAndABackRoad_TakesTheBackRoad(string method)
    {
        // With few places for shelters, the integrated model is solved at once.
        string settings = Write("s.toml", "route.shelter_sites_per_reach = 2");
        var run = Protect([.. DualCarriageway, BackRoad], Ends, "--method", method, "--settings", settings);
        Assert.Equal(11.2, Kilometres("trenches"), 0.001);
        AssertExposure("East", 0);
        Assert.DoesNotContain("not protected", run.Error);

        // The cheaper design on both carriageways bounds this one, so it must not be called optimal.
        Assert.Equal("feasible", Text(Summary()["whole"]!, "status"));
    }

    [Fact]
    public void Protect_ADualCarriagewayAlone_IsUnprotectedAndSaysWhere()
    {
        var run = Protect(DualCarriageway, Ends);
        AssertExposure("East", 5000, tolerance: 30);
        Assert.Equal(0, (double)Summary()["protected_gbps"]!);
        Assert.Contains("For 1, two routes run within 50 m of each other", run.Error);
        Assert.Contains(Layer("problems"), problem => problem.ToJsonString().Contains("A main route and its spare"));
    }

    [Theory]
    [InlineData("0m")]
    [InlineData("10m")]
    public void Protect_ASeparationBelowTheMedian_TakesBothCarriageways(string separation)
    {
        string settings = Write("s.toml", $"protect.separation = \"{separation}\"");
        Protect([.. DualCarriageway, BackRoad], Ends, "--settings", settings);
        Assert.Equal(10.028, Kilometres("trenches"), 0.001);
        AssertExposure("East", 0);
    }

    [Fact]
    public void Protect_ABackRoadThatEachRouteBlocksForTheOther_MovesBoth()
    {
        // Each bypass skips two thirds of the dual carriageway, so the two routes must take one each.
        string[] roads =
        [
            Road(0, 0, 6, 0),
            Road(0, 0, 0, 0.014, 6, 0.014, 6, 0),
            Road(2, 0, 2, 0.014),
            Road(4, 0, 4, 0.014),
            Road(0, 0.014, 0, 2, 4, 2, 4, 0.014),
            Road(2, 0, 2, -2, 6, -2, 6, 0),
        ];
        Protect(roads, [Town("Hub", 0, 0), Town("East", 6, 0)]);
        AssertExposure("East", 0);
        Assert.Equal(20, Kilometres("trenches"), 0.05);
    }

    [Theory]
    [InlineData("--existing", "")]
    [InlineData("--leased", "\"cost\":1,\"strands\":8")]
    public void Protect_AFreeRouteAlongTheOnlyCheapRoad_IsNoSecondRoute(string flag, string terms)
    {
        string offered = Collection("offered.geojson", Road(terms, 0, 0, 0, -0.03, 5, -0.03, 5, 0));
        Protect([Road(0, 0, 5, 0), Road(0, 0, 0, 0.6, 5, 0.6, 5, 0)], Ends, flag, offered);
        AssertExposure("East", 0);
        Assert.Equal(6.2, Kilometres("trenches", "dig"), 0.001);
    }

    [Fact]
    public void Protect_AnEarlierPhaseOnBothCarriageways_DigsTheBackRoad()
    {
        Protect(DualCarriageway, Ends);
        Directory.Move(Out, At("first"));
        Protect([.. DualCarriageway, BackRoad], Ends, "--existing", At("first"));
        AssertExposure("East", 0);
        Assert.Equal(6.172, Kilometres("trenches", "dig"), 0.001);
    }

    [Fact]
    public void Protect_AnObstacleAcrossTheBackRoad_LeavesTheCarriagewaysUnprotected()
    {
        Protect([.. DualCarriageway, BackRoad], Ends, "--avoid", Collection("river.geojson", Road(2, 0.5, 2, 0.7)));
        AssertExposure("East", 5000, tolerance: 30);
    }

    [Fact]
    public void Protect_BothCarriagewaysLocked_StillDigsTheBackRoad()
    {
        string[] roads = [.. DualCarriageway, BackRoad];
        Protect(roads, Ends, "--settings", Write("near.toml", "protect.separation = \"0m\""));
        Edits.Mark(Out, "trenches", "locked", _ => true);
        Geonet("backbone", "--from", Out, "--settings", Write("far.toml", "protect.separation = \"50m\"")).Succeeds();
        AssertExposure("East", 0);
        Assert.Equal(16.2, Kilometres("trenches"), 0.001);
    }

    [Theory]
    [InlineData(0.03, 0.058, 0.068)]
    [InlineData(2, 2.06, 2.2)]
    public void Protect_AnEarlierPhaseWithOneLateral_AddsASecondThatPartsFromIt(
        double offRoad,
        double least,
        double most
    )
    {
        string[] towns = [Town("Hub", 0, 5), Town("A", 10 + offRoad, 5)];
        Backbone([Ring], towns, "--hub", "Hub").Succeeds();
        Directory.Move(Out, At("first"));
        Protect([Ring], towns, "--existing", At("first"));
        AssertExposure("A", 0);
        Assert.InRange(Kilometres("trenches", "lateral"), least, most);
    }

    [Theory]
    [InlineData("120%", false, 5)]
    [InlineData("150%", true, 11.2)]
    public void ProtectBudget_EnoughForTheOtherCarriagewayOnly_IsNotSpent(string budget, bool isWon, double kilometres)
    {
        string[] flags = ["--hub", "Hub", "--shelter-cost", "0", "--protect-budget", budget];
        Backbone([.. DualCarriageway, BackRoad], Ends, flags).Succeeds();
        Assert.Equal(isWon, (bool)Site("East")["protected"]!);
        Assert.Equal(kilometres, Kilometres("trenches"), 0.001);
    }

    [Fact]
    public void Protect_ASitePastTheEndOfADeadEnd_GetsNoLateralOnTopOfThatRoad()
    {
        var run = Protect([Ring, Road(10, 0, 18, 0)], [Town("Hub", 0, 10), Town("A", 18.03, 0)]);
        AssertExposure("A", 8030);
        Assert.Equal(0.03, Kilometres("trenches", "lateral"), 0.001);
        Assert.Contains("1 site is not protected", run.Error);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(6, true)]
    public void Protect_ASiteFarOffTheRing_GetsLateralsThatPartInTime(double offRoad, bool isWarnedOf)
    {
        var run = Protect([Ring], [Town("Hub", 0, 5), Town("A", 10 + offRoad, 5)]);
        AssertExposure("A", 0);
        Assert.InRange(Kilometres("trenches", "lateral"), 2.03 * offRoad, 2.1 * offRoad);
        Assert.Equal(isWarnedOf, run.Error.Contains("1 site has a second lateral over 5 km"));
    }

    [Fact]
    public void Protect_LateralsThatMayNotSpread_AreUnprotected()
    {
        Protect([Ring], [Town("Hub", 0, 5), Town("A", 12, 5)], "--max-lateral", "2010m");
        AssertExposure("A", 2000);
    }

    [Fact]
    public void Protect_ANamedSiteOnRadio_IsNotProtectedAndIsCounted()
    {
        string[] towns =
        [
            Town("Hub", 0, 10),
            Town("Lower", 10, 0),
            Town("A", 40, 0, "\"vip\":\"yes\""),
            Town("Far", 15, 31, "\"vip\":\"yes\""),
        ];
        string[] flags = ["--hub", "Hub", "--hub", "Lower", "--radio-range", "35km", "--protect-field", "vip"];
        var run = Backbone([Ring, Road(10, 0, 40, 0)], towns, flags).Succeeds();
        Assert.False((bool)Site("Far")["protected"]!);
        Assert.Contains("2 sites are not protected", run.Error);
        Assert.Contains("1 hangs on one radio link", run.Error);
    }

    [Theory]
    [InlineData("unprotected_m", "0", "states the trench that it depends on")]
    [InlineData("unprotected_m", "null", "states the trench that it depends on")]
    [InlineData("protected", "true", "a protected site survives any one cut")]
    public void Check_AnEditThatHidesRoutesSideBySide_IsRefused(string field, string value, string rule)
    {
        Protect(DualCarriageway, Ends);
        Edits.Change(Out, "sites", sites => sites[1]!["properties"]![field] = JsonNode.Parse(value));
        var check = Geonet("check", Out);
        Assert.Equal(1, check.Code);
        Assert.Contains(rule, check.Output);
    }

    [Theory]
    [InlineData("50m", 1)]
    [InlineData(null, 0)]
    public void Check_ADesignOnBothCarriageways_IsJudgedByTheSeparationThatItStores(string? stored, int code)
    {
        Protect(DualCarriageway, Ends, "--settings", Write("s.toml", "protect.separation = \"0m\""));
        var summary = Summary();
        var settings = summary["settings"]!["protect"]!.AsObject();
        Assert.True(settings.Remove("separation"));
        if (stored is not null)
            settings["separation"] = stored;
        Write("out/summary.json", summary.ToJsonString());
        Assert.Equal(code, Geonet("check", Out).Code);
    }

    private Outcome Protect(string[] roads, string[] towns, params string[] flags)
    {
        var run = Backbone(roads, towns, ["--hub", "Hub", "--protect", "all", .. flags]).Succeeds();
        Geonet("check", Out).Succeeds();
        return run;
    }

    private void AssertExposure(string name, double metres, double tolerance = 1)
    {
        Assert.Equal(metres, (double)Site(name)["unprotected_m"]!, tolerance);
        Assert.Equal(metres == 0, (bool)Site(name)["protected"]!);
    }
}
