using System.Text.Json.Nodes;
using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Support;

/// <summary>A test that designs a town, edits it and designs again. "construction" is FTTH in that detail.</summary>
public abstract class RevisionScratch : Scratch
{
    public static TheoryData<string> Chains => ["backbone", "metro", "ftth", "construction", "access"];

    public static TheoryData<string> Details => ["ftth", "construction"];

    internal string First => At("first");

    internal static string CommandOf(string chain) => chain == "construction" ? "ftth" : chain;

    /// <summary>Every street is there, so that any one of them may be forbidden.</summary>
    internal static string[] Grid(int side) =>
        [
            .. Enumerable
                .Range(0, side)
                .SelectMany(line =>
                    new[]
                    {
                        Street(0, 100 * line, 100 * side - 100, 100 * line),
                        Street(100 * line, 0, 100 * line, 100 * side - 100),
                    }
                ),
        ];

    internal static string[] Houses(SeededRandom random, int side, int count, string prefix = "H")
    {
        double Along() => 100 * random.Below(side - 1) + random.Between(12, 88);
        string One(int number) =>
            House(
                $"{prefix}{number}",
                Along(),
                Along(),
                $"\"id\":\"{prefix}{number}\",\"demand\":{random.Between(1, 14)}"
            );
        return [.. Enumerable.Range(0, count).Select(One)];
    }

    internal static string[] FlagsOf(string chain) =>
        chain switch
        {
            "backbone" => ["--reach", "400m", "--shelter-cost", "2000"],
            "ftth" => ["--cabinet-capacity", "80"],
            "construction" => ["--cabinet-capacity", "80", "--detail", "construction"],
            _ => [],
        };

    /// <summary>The design has to pass the check as it is stored.</summary>
    internal static Outcome Run(string chain, string folder, params string[] flags)
    {
        var outcome = Geonet([CommandOf(chain), "--out", folder, .. flags]).Succeeds();
        var check = Geonet("check", folder);
        Assert.True(check.Code == 0, check.Output + check.Error);
        return outcome;
    }

    internal Outcome Plan(string chain, string folder, string[] streets, string[] houses, params string[] flags)
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        string name = Path.GetFileName(folder);
        string[] inputs =
        [
            "--roads",
            Collection("roads.geojson", streets),
            "--sites",
            Collection($"{name}.geojson", houses),
        ];
        return Run(chain, folder, [.. inputs, "--hub=10.0001,0.0001", .. FlagsOf(chain), .. flags]);
    }

    internal Outcome Revise(string chain, params string[] flags)
    {
        if (Directory.Exists(Out))
            Directory.Delete(Out, recursive: true);
        return Run(chain, Out, ["--from", First, .. flags]);
    }

    internal static JsonNode SummaryOf(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

    internal static double CostOf(string folder) => (double)SummaryOf(folder)["total_cost"]!;

    /// <summary>Each feature of some layers, by default all priced ones, as its id and its ends to a metre.</summary>
    internal static HashSet<string> Places(string folder, params string[] layers)
    {
        var names = layers.Length > 0 ? layers : SummaryOf(folder)["costs"]!.AsObject().Select(cost => cost.Key);
        string Describe(JsonNode feature, string layer)
        {
            var ends = new[] { feature.Points()[0], feature.Points()[^1] }.Select(end => end.ToString()).Order();
            return $"{layer} {feature.Field("id")} {string.Join(' ', ends)}";
        }

        return
        [
            .. names.SelectMany(layer => Edits.Features(folder, layer).Select(feature => Describe(feature, layer))),
        ];
    }

    internal static HashSet<string> Fibres(string folder)
    {
        string[] fields = ["site", "home", "point", "cable", "module", "fibre", "splitter", "port"];
        return
        [
            .. TableAt(Path.Combine(folder, "homes.csv"))
                .Select(home => string.Join(' ', fields.Select(field => home[field]))),
        ];
    }
}
