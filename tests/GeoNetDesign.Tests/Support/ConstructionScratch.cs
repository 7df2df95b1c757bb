using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Geometry;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Support;

/// <summary>A test of FTTH for construction, whose exchange is the site called Exchange.</summary>
public abstract class ConstructionScratch : Scratch
{
    internal static string Exchange { get; } = House("Exchange", 0, 15.3);

    /// <summary>Its sides lie 5.3 m north and south of it.</summary>
    internal static string[] MainStreet { get; } = [Street(-50, 0, 600, 0)];

    internal double Total => (double)Summary()["total_cost"]!;

    /// <summary>The design has to pass <c>geonet check</c> as it is stored.</summary>
    internal Outcome Build(string[] streets, string[] premises, params string[] flags)
    {
        var outcome = TryBuild(streets, premises, flags).Succeeds();
        var check = Geonet("check", Out);
        Assert.True(check.Code == 0, check.Output + check.Error);
        return outcome;
    }

    internal Outcome TryBuild(string[] streets, string[] premises, params string[] flags) =>
        Design("ftth", streets, [Exchange, .. premises], ["--detail", "construction", "--hub", "Exchange", .. flags]);

    internal string[] Settings(params string[] lines) =>
        ["--settings", Write("settings.toml", string.Join('\n', lines))];

    internal string[] Given(string flag, params string[] features) =>
        [flag, Collection($"{flag[2..]}.geojson", features)];

    /// <summary>Moves the design aside, to be an earlier phase.</summary>
    internal string PutAside(string name)
    {
        Directory.Move(Out, At(name));
        return At(name);
    }

    internal List<JsonNode> Trenches(string laying) =>
        Edits.Features(Out, "trenches").FindAll(trench => (string?)trench.Field("laying") == laying);

    internal double MetresOf(string laying) => Trenches(laying).Sum(trench => (double)trench.Field("length_m")!);

    /// <summary>A feature's points, in the metres that the town was laid out in.</summary>
    internal static FlatPoint[] InMetres(JsonNode feature) =>
        Array.ConvertAll(feature.Points(), point => new FlatPoint((point.X - 10) * 111_319.491, point.Y * 110_574.276));

    internal double Ordered(string code) =>
        Table("bom.csv").Where(row => row["code"] == code).Sum(row => double.Parse(row["quantity"], null));

    internal static string[] Row(
        string name,
        double north,
        int count,
        double from = 100,
        double step = 20,
        string more = ""
    ) => [.. Enumerable.Range(0, count).Select(house => House($"{name}{house}", from + house * step, north, more))];
}
