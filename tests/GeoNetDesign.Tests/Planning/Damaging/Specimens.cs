using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.Damaging;

/// <summary>
/// For each chain a small design that uses most of what the chain can do, and a later phase of it. They are made
/// once for all tests.
/// </summary>
internal sealed class Specimens : Scratch
{
    public const string BackboneChain = "backbone";
    public const string MetroChain = "metro";
    public const string AccessChain = "access";
    public const string Estimate = "estimate";
    public const string Construction = "construction";

    private static readonly ConcurrentDictionary<string, Lazy<Specimen[]>> Made = [];

    private Specimens() { }

    public static string[] Names { get; } = [BackboneChain, MetroChain, AccessChain, Estimate, Construction];

    private static string Unreachable => House("Lost", 0, 90_000, "\"homes\":2,\"lines\":2,\"gbps\":2");

    /// <summary>The first phase, and then the second. A backbone has a design of pairs too.</summary>
    public static Specimen[] Named(string name) => Made.GetOrAdd(name, _ => new(() => Make(name))).Value;

    private static Specimen[] Make(string name)
    {
        using var scratch = new Specimens();
        return name switch
        {
            BackboneChain => scratch.MakeBackbone(),
            MetroChain => scratch.MakeMetro(),
            AccessChain => scratch.MakeAccess(),
            _ => scratch.MakeFtth(name),
        };
    }

    private Specimen[] MakeBackbone()
    {
        string[] roads = [Road(0, 0, 60, 0, 60, 30, 0, 30, 0, 0), Road(60, 0, 100, 0, 180, 0), Road(100, 0, 100, -20)];
        string[] towns =
        [
            Town("Hub", 0, 0),
            Town("Lower", 60, 0, "\"gbps\":2"),
            Town("Ring", 30, 30, "\"gbps\":3,\"safe\":true"),
            Town("Far", 180, 0, "\"gbps\":30"),
            Town("Spur", 100, -20, "\"gbps\":1"),
            Town("Isle", 100, -45, "\"gbps\":0.5"),
            Unreachable,
        ];
        string lease = Road("\"name\":\"Rail\",\"strands\":12,\"cost\":9000", 0, 0, 0, 30);
        string[] protection = ["--hub", "Lower", "--protect-field", "safe"];
        string[] offers = ["--radio-range", "26km", "--leased", Collection("leases.geojson", lease)];
        var phases = MakePhases("backbone", "shelters", roads, towns, Town("New", 140, 1), [.. protection, .. offers]);

        string pairs = Write("pairs.csv", "from,to,gbps\nRing,Far,3\nRing,Spur,1\nHub,Ring,12\n");
        string[] perSpan = Settings("[equip]", "cabling = 'per-span'");
        Design("backbone", roads, towns, ["--pairs", pairs, "--protect-field", "safe", .. perSpan]).Succeeds();
        return [.. phases, new Specimen(Out)];
    }

    private Specimen[] MakeMetro()
    {
        string[] streets =
        [
            Street(0, 0, 900, 0, 900, 200, 0, 200, 0, 0),
            Street(900, 100, 1100, 100, 1200, 0),
            Street(1100, 100, 1200, 200),
            Street(900, 100, 700, 100, 600, 60),
            Street(700, 100, 600, 140),
        ];
        string[] houses =
        [
            House("Hub", 0, 100),
            House("Low", 1190, 0),
            House("A", 1200, -10, "\"lines\":60"),
            House("B", 1200, 210, "\"lines\":9000"),
            House("C", 600, 55),
            House("D", 600, 145),
            House("E", 400, 10, "\"lines\":4"),
            House("F", 430, -10, "\"lines\":3"),
            Unreachable,
        ];
        var settings = Settings("[cover]", "max_covers = 1");
        return MakePhases("metro", "vaults", streets, houses, House("New", 400, 215), settings);
    }

    private Specimen[] MakeAccess()
    {
        string[] houses =
        [
            House("Hub", 0, 0),
            House("Bank", 300, 10, "\"lines\":20,\"level\":\"fibre\""),
            House("A", 1400, 10, "\"lines\":300"),
            House("B", 1500, -10, "\"lines\":200"),
            House("C", 1600, 10),
            Unreachable,
        ];
        var settings = Settings(
            "[route]",
            "levels = [",
            "{ name = 'fibre', fixed_per_m = 22, line_per_m = 0.002, opening_cost = 500 },",
            "{ name = 'copper', fixed_per_m = 20, line_per_m = 0.15, opening_cost = 8000 }]"
        );
        return MakePhases("access", "concentrators", [Street(0, 0, 2000, 0)], houses, House("New", 1900, 9), settings);
    }

    /// <summary>Buried at first and on poles beyond, with a tower that is served in parts.</summary>
    private Specimen[] MakeFtth(string detail)
    {
        string[] streets = [Street(-50, 0, 1000, 0), Street(300, 0, 300, -200)];
        string[] premises =
        [
            House("Hub", 0, 15.3),
            .. ConstructionScratch.Row("N", 20, count: 5, from: 200, step: 110, "\"homes\":4"),
            .. ConstructionScratch.Row("F", -20, count: 3, from: 900, step: 30),
            House("Side", 320, -180, "\"homes\":3"),
            House("Tower", 500, -25, "\"homes\":44"),
            Outline("\"name\":\"Hall\",\"homes\":2", 140, 20, 160, 30),
            Unreachable,
        ];
        string[] flags =
        [
            .. (string[])["--detail", detail, "--cabinet-capacity", "32", "--split-ratio", "8", "--ports", "6"],
            .. Settings("[splitting]", "block_homes = 16", "[cables]", "fibres_per_module = 4"),
        ];
        string[] poles = ConstructionScratch.Row("P", 6, count: 5, from: 810, step: 40);
        if (detail == Construction)
            flags = [.. flags, "--poles", Collection("poles.geojson", poles)];
        return MakePhases("ftth", "cabinets", streets, premises, House("New", 280, -90), flags);
    }

    private string[] Settings(params string[] lines) =>
        ["--settings", Write("settings.toml", string.Join('\n', lines))];

    private Specimen[] MakePhases(
        string chain,
        string facilities,
        string[] roads,
        string[] sites,
        string newSite,
        string[] flags
    )
    {
        string park = Collection("avoid.geojson", Outline("\"name\":\"Park\"", 60, 60, 80, 80));
        string[] all = ["--hub", "Hub", "--avoid", park, .. flags];
        Design(chain, roads, sites, all).Succeeds();
        string first = At("first");
        Directory.Move(Out, first);

        // What the planner has forbidden lies aside, and is only carried on.
        Append(first, "forbidden_trenches", Street("\"id\":\"XT1\"", 60, 50, 90, 50));
        Append(first, "forbidden_facilities", House("", 60, 50, $"\"id\":\"XF1\",\"layer\":\"{facilities}\""));
        Design(chain, roads, [.. sites, newSite], [.. all, "--existing", first]).Succeeds();
        return [new Specimen(first), new Specimen(Out)];
    }

    private static void Append(string folder, string layer, string feature) =>
        Edits.Change(folder, layer, features => features.Add(JsonNode.Parse(feature)));
}
