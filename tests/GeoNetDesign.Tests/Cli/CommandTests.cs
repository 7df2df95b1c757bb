using System.IO.Compression;
using System.Text.Json.Nodes;
using GeoNetDesign.Cli;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Cli;

public class CommandTests : Scratch
{
    private const string Relay = """
        "reach": 0.7, "nodes": [{"id": "a"}, {"id": 2, "shelter_cost": 3000000000.01}, {"id": "c", "shelter_cost": null}],
        "edges": [{"from": "a", "to": 2, "length": 0.7, "cost": 0}, {"from": 2, "to": "c", "length": 0.1, "cost": 0.25}],
        "pairs": [{"from": "a", "to": "c"}]
        """;

    private const string Technology = """
        {"problem": "technology", "max_delay": 2,
         "technologies": [{"name": "GE", "gbps_per_fibre": 2.5}, {"name": "X", "gbps_per_fibre": 40}],
         "equipment": [{"from": "GE", "to": "GE", "cost": 10, "delay": 1}, {"from": "GE", "to": "X", "cost": 40, "delay": 1}, {"from": "X", "to": "GE", "cost": 50, "delay": 1}],
         "cables": [{"fibres": 12, "cost_per_length": 2.25}], "shelters": ["b", "c"],
         "links": [{"from": "a", "to": "b", "length": 10}, {"from": "c", "to": "b", "length": 100}],
         "signals": [{"path": ["a", "b", "c"], "gbps": 40}]}
        """;

    private const string Steiner = """
        33D32945 STP File, STP Format Version 1.0
        SECTION Comment
        Name "E 9 9 9"
        END
        SECTION Graph
        Nodes 5
        Edges 6
        E 1 2 5
        E 2 3 5
        e 1 4 3.25
        E 2 4 3
        E 3 4 3
        E 4 5 0
        END
        SECTION Terminals
        Terminals 3
        T 1
        T 2
        T 3
        END
        EOF
        """;

    private static readonly string[] Roads = [Road(0, 0, 50, 0)];
    private static readonly string[] Towns = [Town("Hub", 0, 0), Town("A", 50, 0)];

    [Theory]
    [InlineData("relay-path")]
    [InlineData("relay-network")]
    public void Solve_FractionsAndLargeTotals_AreExact(string problem)
    {
        var result = Geonet("solve", Write("i.json", $$"""{"problem": "{{problem}}", {{Relay}}}"""), "--json")
            .Succeeds()
            .Json;
        Assert.Equal(3000000000.26m, (decimal)result["cost"]!);
        Assert.Equal(
            ("[0,1]", "[\"2\"]"),
            (result["solution"]!["edges"]!.ToJsonString(), result["solution"]!["shelters"]!.ToJsonString())
        );
    }

    [Fact]
    public void Solve_Technology_ConvertsWhereThatSavesACable()
    {
        // Two cables on the short link, one on the long, and both converters: 45 + 225 + 90.
        var result = Geonet("solve", Write("i.json", Technology), "--json").Succeeds().Json;
        Assert.Equal(360, (decimal)result["cost"]!);
        Assert.Equal("[\"GE\",\"X\"]", result["solution"]!["signals"]![0]!["technologies"]!.ToJsonString());
    }

    [Theory]
    [InlineData("\"to\": \"c\", \"length\": 0.1", "\"to\": \"d\", \"length\": 0.1", 2, "edges[1].to is 'd'")]
    [InlineData("\"cost\": 0.25", "\"cost\": -1", 2, "edges[1].cost is wrong")]
    [InlineData("\"reach\": 0.7,", "", 2, "reach is missing")]
    [InlineData("{\"id\": \"a\"}", "{\"id\": \"c\"}", 2, "nodes[2].id repeats")]
    [InlineData("\"reach\": 0.7", "\"reach\": 0.69", 3, "from a to c")]
    [InlineData("]", "", 2, "not valid JSON")]
    public void Solve_BadInstance_NamesTheMember(string right, string wrong, int code, string says) =>
        Geonet("solve", Write("i.json", $$"""{"problem": "relay-network", {{Relay.Replace(right, wrong)}}}"""))
            .Fails(code, "i.json", says);

    [Theory]
    [InlineData("i.stp")]
    [InlineData("i.gr.gz")]
    public void Solve_SteinerFile_GivesTheProvenTreeByEdgePosition(string name)
    {
        using (
            Stream file = File.Create(At(name)),
                packed = name.EndsWith("gz", StringComparison.Ordinal)
                    ? new GZipStream(file, CompressionLevel.Fastest)
                    : file
        )
            packed.Write(System.Text.Encoding.UTF8.GetBytes(Steiner));
        var result = Geonet("solve", At(name), "--json").Succeeds().Json;
        Assert.Equal(
            (9.25m, "optimal", "[2,3,4]"),
            ((decimal)result["cost"]!, (string?)result["status"], result["solution"]!["edges"]!.ToJsonString())
        );
    }

    [Theory]
    [InlineData("E 2 4 3", "E 2 6 3", 2, "line 11 names the node '6'")]
    [InlineData("E 2 4 3", "E 2 4 -3", 2, "line 11 has the cost")]
    [InlineData("E 2 4 3", "A 2 4 3", 2, "line 11 is not understood")]
    [InlineData("E 2 4 3", "", 2, "declares 6 edges and lists 5")]
    [InlineData("T 3\nEND", "T 3", 2, "line 20")]
    [InlineData("T 3", "T 5", 0, "")]
    [InlineData(
        "E 4 5 0\nEND\nSECTION Terminals\nTerminals 3\nT 1",
        "E 4 4 0\nEND\nSECTION Terminals\nTerminals 3\nT 5",
        3,
        "not all connected"
    )]
    public void Solve_ChangedSteinerFile_IsSolvedOrNamesTheLine(string right, string wrong, int code, string says)
    {
        var run = Geonet("solve", Write("i.gr", Steiner.Replace(right, wrong)));
        Assert.Equal(code, run.Code);
        Assert.Contains(says, run.Error);
    }

    [Fact]
    public void Backbone_HurriedInTheSearch_FinishesWithADesign()
    {
        using var hurry = new CancellationTokenSource();
        var job = new DesignJob(
            [new(SampleRoads, new("roads", GeometryKind.Lines))],
            [new(SampleTowns, new("sites", GeometryKind.Places))],
            BackboneSettings.Defaults
        );
        var budget = new SearchBudget
        {
            Hurry = hurry.Token,
            Progress = new OnStep(RunActivity.WeighingShelters, hurry.Cancel),
        };
        var design = DesignRunner.Run(new BackboneChain(), job, new Findings(), budget).Design;
        Assert.Equal(191, design.Network.CountSites(served: true));
        Assert.Contains(design.Warnings, warning => warning.Contains("interrupted"));
        Assert.Throws<OperationCanceledException>(() =>
            DesignRunner.Run(new BackboneChain(), job, new Findings(), budget)
        );
    }

    [Fact]
    public void Settings_PrintedDefaults_ReadBackUnchanged()
    {
        Backbone(Roads, Towns).Succeeds();
        var defaults = Summary()["settings"];
        Backbone(Roads, Towns, "--settings", Write("s.toml", Geonet("settings", "backbone").Succeeds().Output))
            .Succeeds();
        Assert.True(JsonNode.DeepEquals(defaults, Summary()["settings"]));
    }

    [Fact]
    public void Settings_FileAndFlag_TheFlagWins()
    {
        string file = Write(
            "s.toml",
            "\uFEFF[route]\r\ntrench_cost = 5\r\nshelter_cost = 7\r\n[[equip.cables]]\r\nfibres = 4\r\ncost_per_m = 1\r\n"
        );
        Backbone(Roads, Towns, "--settings", file, "--trench-cost", "2").Succeeds();
        Assert.Equal(50_000 * (2 + 1) + 7, (double)Summary()["total_cost"]!, 0.1);
    }

    [Theory]
    [InlineData("[route]\nraech = \"1km\"", "Did you mean 'reach' under [route]?")]
    [InlineData("trench_cost = 3", "Did you mean 'trench_cost' under [route]?")]
    [InlineData("[route]\nreach = 70", "route.reach is 70: expected a length with its unit")]
    [InlineData("[route]\ntrench_cost = -1", "expected a number from 0")]
    [InlineData("[route]\ntrench_cost = nan", "expected a number from 0")]
    [InlineData("[route]\n\nreach = 70km", "line 3")]
    [InlineData("[route]\ntrench_cost = 1\ntrench_cost = 2", "line 3")]
    [InlineData("[equip]\ncables = []", "one or more entries")]
    [InlineData("[equip]\ncables = [{ fibers = 2, cost_per_m = 1 }]", "Did you mean 'fibres'?")]
    [InlineData("[equip]\ncables = [{ fibres = 2.5, cost_per_m = 1 }]", "entry 1 to have fibres as a whole number")]
    [InlineData(
        "[equip]\nequipment = [{ from = \"GE\", to = \"OTN\", cost = 1, delay = 0 }]",
        "'OTN', which is not among"
    )]
    public void Settings_Mistake_IsNamed(string toml, string says) =>
        Backbone(Roads, Towns, "--settings", Write("s.toml", toml)).Fails(2, "s.toml", says);

    [Theory]
    [InlineData("--reach", "70", "--reach is \"70\"")]
    [InlineData("--reach", "0km", "at least 1 m")]
    [InlineData("--trench-cost", "1,5", "expected a number")]
    [InlineData("--time-limit", "soon", "such as 30s")]
    [InlineData("--threads", "0", "from 1 to")]
    [InlineData("--method", "publised", "Did you mean 'published'?")]
    [InlineData("--crs", "EPSG:1", "--crs")]
    [InlineData("--hub", "Hubb", "Did you mean 'Hub'?")]
    [InlineData("--hub", "45,120", "LON,LAT")]
    [InlineData("--hub", "11,5", "the hub joins no road")]
    [InlineData("--name-field", "nme", "Did you mean 'name'?")]
    [InlineData("--raech", "70km", "Did you mean '--reach'?")]
    [InlineData("--settings", "absent.toml", "absent.toml does not exist")]
    public void Backbone_BadFlag_GivesOneMessageAndWritesNothing(string flag, string value, string says)
    {
        Backbone(Roads, Towns, flag, value).Fails(2, says);
        Assert.False(Path.Exists(Out));
    }

    [Fact]
    public void Backbone_RoadsAndSitesExchanged_SaysWhatTheFileHolds() =>
        Backbone(Towns, Roads).Fails(2, "holds no", "a line");

    [Fact]
    public void Backbone_Cancelled_LeavesTheEarlierDesign()
    {
        Backbone(Roads, Towns).Succeeds();
        string before = Summary().ToJsonString();
        Geonet(
                new Interrupts(default, new CancellationToken(canceled: true)),
                "backbone",
                "--roads",
                At("roads.geojson"),
                "--sites",
                At("towns.geojson"),
                "--out",
                Out
            )
            .Fails(130);
        Assert.Equal(before, Summary().ToJsonString());
    }

    [Fact]
    public void Backbone_NoTimeAtAll_StillGivesADesign()
    {
        var run = Backbone(Roads, Towns, "--time-limit", "0s", "--json").Succeeds();
        Assert.Equal(1, (int)run.Json["sites"]!["served"]!);
    }

    [Fact]
    public void Terminal_Piped_IsPlainEvenIfANameIsNot()
    {
        var run = Backbone(Roads, [.. Towns, Town("Evil\u001b[2J\r", 0, 30)]).Succeeds();
        Assert.Contains("Routing", run.Error);
        Assert.DoesNotContain((run.Error + run.Output).ReplaceLineEndings("\n"), letter =>
            char.IsControl(letter) && letter != '\n'
        );
    }

    [Fact]
    public void Terminal_Live_WipesItsProgressBeforeAMessage()
    {
        using StringWriter error = new() { NewLine = "\n" };
        using var terminal = new Terminal(TextWriter.Null, error, live: true);
        terminal.Report(new(RunActivity.Routing, 0));
        terminal.Tell(Severity.Warning, "Look");
        Assert.Equal("\rRouting...\r          \rwarning: Look\n", error.ToString());
    }

    private sealed class OnStep(RunActivity activity, Action action) : IProgress<ProgressStep>
    {
        public void Report(ProgressStep value)
        {
            if (value.Activity == activity)
                action();
        }
    }
}
