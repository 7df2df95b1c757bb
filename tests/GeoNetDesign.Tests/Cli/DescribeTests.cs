using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Tests.Cli;

public sealed partial class DescribeTests : Scratch
{
    private static readonly JsonNode Description = Geonet("describe", "--json").Succeeds().Json;

    public static TheoryData<string> Chains => [.. ChainCatalogue.All.Select(chain => chain.Name)];

    /// <summary>Saved QGIS models know a method by its position.</summary>
    [Theory]
    [InlineData("backbone", "best staged integrated published h1 h2 dbh dbesh sh tabu")]
    [InlineData("metro", "best published flow share first-fit dp ip")]
    [InlineData("ftth", "best published dp arcs paths")]
    [InlineData("access", "best published")]
    public void Methods_KnownOnes_KeepTheirPositions(string chain, string known)
    {
        var chains = Geonet("describe", "--json").Succeeds().Json["chains"]!.AsArray();
        var methods = chains.Single(each => Text(each!, "name") == chain)!["methods"]!.AsArray();

        Assert.StartsWith($"{known} ", string.Concat(methods.Select(method => $"{method} ")));
    }

    [Fact]
    public void Describe_AsJson_StatesItsFormatVersionAndCommands()
    {
        Assert.Equal(1, (int)Description["format"]!);
        Assert.Matches(@"^\d+\.\d+\.\d+$", Text(Description, "version"));
        Assert.Equal(["backbone", "metro", "ftth", "access"], Names(Description["chains"]));
        Assert.Equal(
            ["inspect", "check", "compare", "solve", "settings", "sample", "describe"],
            Names(Description["commands"])
        );
    }

    [Fact]
    public void Describe_EachCommand_ListsTheFlagsOfItsHelp()
    {
        foreach (var command in Items(Description["chains"]).Concat(Items(Description["commands"])))
        {
            string help = Geonet(Text(command, "name"), "--help").Succeeds().Output;
            var inHelp = FlagInHelp().Matches(help).Select(match => match.Groups[1].Value);
            Assert.Equal(inHelp, Names(command["flags"]));
        }
    }

    [Theory]
    [InlineData("--reach", """{"value_name":"70km","switch":false,"repeatable":false,"setting":"route.reach"}""")]
    [InlineData("--roads-where", """{"repeatable":true,"setting":"roads.where"}""")]
    [InlineData("--json", """{"value_name":null,"switch":true,"repeatable":false}""")]
    [InlineData("--roads", """{"file":{"role":"roads","geometry":"lines"}}""")]
    [InlineData("--pairs", """{"file":{"role":"pairs","geometry":"table"}}""")]
    [InlineData("--existing", """{"repeatable":true,"file":{"role":"existing","geometry":"any"}}""")]
    public void Describe_AFlag_TellsWhatItTakes(string flag, string expected) =>
        AssertHas(expected, Named(Chain("backbone")["flags"], flag));

    [Theory]
    [InlineData("backbone", "route.reach", """{"type":"length","default":"70km","default_m":70000}""")]
    [InlineData("backbone", "protect.sites", """{"type":"choice","choices":["none","hubs","all"],"default":"none"}""")]
    [InlineData("backbone", "roads.where", """{"type":"texts","default":[]}""")]
    [InlineData("backbone", "roads.cost_field", """{"type":"text","default":""}""")]
    [InlineData("metro", "route.trench_cost", """{"type":"number","least":0,"default":60}""")]
    [InlineData("metro", "street.copper_reach", """{"least":0,"most":100000}""")]
    [InlineData("ftth", "cabinets.split_ratio", """{"type":"integer","default":32}""")]
    public void Describe_ASetting_TellsItsTypeAndTheChainsOwnDefault(string chain, string key, string expected) =>
        AssertHas(expected, Named(Chain(chain)["settings"], key, member: "key"));

    [Fact]
    public void Describe_ACatalogue_GivesTheLimitsThatItsReaderHolds()
    {
        const string Expected = """
            {
              "type": "catalogue",
              "columns": [
                { "name": "lines", "type": "integer", "least": 1, "most": 100000 },
                { "name": "cost", "type": "number", "least": 0, "most": 1000000000 }
              ]
            }
            """;
        AssertHas(Expected, Named(Chain("metro")["settings"], "street.multiplexers", member: "key"));
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void Domain_EachSetting_TakesItsChoicesAndLimitsAndNothingBeyond(string chain)
    {
        foreach (var setting in ChainCatalogue.Named(chain).Description.Defaults.Declared)
        {
            var domain = setting.Domain;
            Assert.All(domain.Choices, setting.Check);
            if (domain is not { Least: { } least, Most: { } most })
                continue;

            object Written(double number) =>
                domain.Type switch
                {
                    SettingType.Length => $"{number}m",
                    SettingType.Numbers => new List<object> { number },
                    _ => number,
                };
            setting.Check(Written(least));
            setting.Check(Written(most));
            Assert.Throws<FormatException>(() => setting.Check(Written(least - 1)));
            Assert.Throws<FormatException>(() => setting.Check(Written(most + 1)));
        }
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void Describe_AChainsLayers_AreThoseOfItsDesign(string chain)
    {
        string[] roads = [Road(0, 0, 0.2, 0, 0.2, 0.2, 0, 0.2, 0, 0)];
        Design(chain, roads, [Town("Hub", 0, 0), Town("A", 0.2, 0.1)], "--hub", "Hub").Succeeds();

        var layers = Chain(chain)["layers"];
        var priced = Items(layers).Where(layer => (bool)layer["priced"]!).Select(layer => Text(layer, "name"));
        Assert.Equal(Names(Summary()["layers"]).Order(), Names(layers).Order());
        Assert.Equal(Summary()["costs"]!.AsObject().Select(cost => cost.Key), priced);

        var written = Layer("trenches")[0].AsObject().Select(field => field.Key);
        Assert.Equal(written, Names(Named(layers, "trenches")["fields"]));
    }

    [Fact]
    public void Describe_OtherCommands_HaveTheirArgumentsAndLayers()
    {
        var commands = Description["commands"];
        Assert.Equal(["A", "B"], Names(Named(commands, "compare")["arguments"]));
        Assert.Equal("backbone", Text(Named(commands, "inspect"), "settings_of"));
        AssertHas("""{"geometry":"points"}""", Named(Named(commands, "check")["layers"], "violations"));
        Assert.Null(Named(commands, "solve")["layers"]);
    }

    [Fact]
    public void Describe_WithoutJson_PrintsAShortOverview()
    {
        string overview = Geonet("describe").Succeeds().Output.ReplaceLineEndings("\n");
        Assert.Contains("\naccess: Design a multi-level access network", overview);
        Assert.Contains("  Methods: best, published\n", overview);
        Assert.Contains("\ncompare: ", overview);
        Assert.InRange(overview.Count('\n'), 20, 40);
    }

    private static JsonNode Chain(string name) => Named(Description["chains"], name);

    private static List<JsonNode> Items(JsonNode? list) => [.. list!.AsArray().Select(item => item!)];

    private static List<string> Names(JsonNode? list) => [.. Items(list).Select(item => Text(item, "name"))];

    private static JsonNode Named(JsonNode? list, string name, string member = "name") =>
        Items(list).Single(item => Text(item, member) == name);

    /// <summary>The object has these members, and may have more.</summary>
    private static void AssertHas(string expected, JsonNode actual)
    {
        foreach (var (name, value) in JsonNode.Parse(expected)!.AsObject())
            Assert.True(JsonNode.DeepEquals(value, actual[name]), $"{name} in {actual}");
    }

    [GeneratedRegex("^  (--[a-z-]+)", RegexOptions.Multiline)]
    private static partial Regex FlagInHelp();
}
