using System.Diagnostics;
using System.Text.Json.Nodes;
using GeoNetDesign.Cli;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Cli;

public sealed class ProgressTests : Scratch
{
    private const string AsJson = "--progress=json";

    private static readonly string[] Roads = [Road(0, 0, 0.2, 0, 0.2, 0.2, 0, 0.2, 0, 0)];
    private static readonly string[] Towns = [Town("Hub", 0, 0), Town("A", 0.2, 0.1), Town("B", 0.1, 0.2)];

    [Theory]
    [InlineData("backbone")]
    [InlineData("metro")]
    [InlineData("ftth")]
    [InlineData("access")]
    public void Json_AChain_ReportsKnownActivitiesAndNeverGoesBack(string chain)
    {
        var run = Design(chain, Roads, Towns, "--progress", "json").Succeeds();

        var steps = Events(run.Error, "progress");
        var overall = steps.Select(step => (double)step["overall"]!).ToList();
        Assert.Equal("reading", Text(steps[0], "activity"));
        Assert.Equal("Writing", Text(steps[^1], "title"));

        Assert.All(steps, step => Assert.InRange((double)step["fraction"]!, 0, 1));
        Assert.Equal(overall.Order(), overall);
        Assert.InRange(overall[^1], 0.9, 1);
    }

    [Fact]
    public void Json_TheOtherCommands_WriteOnlyJsonLines()
    {
        Backbone(Roads, Towns).Succeeds();
        string instance = Path.Combine(Repository, "sample-data/monlevade/case-1.json");
        string[][] commands =
        [
            ["inspect", At("roads.geojson")],
            ["check", Out],
            ["compare", Out, Out],
            ["solve", instance, "--time-limit", "1s"],
        ];
        foreach (string[] command in commands)
            Assert.NotEmpty(Events(Geonet([.. command, AsJson]).Succeeds().Error, "progress"));
    }

    [Fact]
    public void Json_NotesAndWarnings_HaveTheWordsOfTheText()
    {
        string[] towns = [.. Towns, Town("É\u001b[2J\"}\n{\"type\":\"error\"}", 0, 300)];
        string[] inText = Lines(Backbone(Roads, towns).Succeeds().Error);
        var messages = Events(Backbone(Roads, towns, AsJson).Succeeds().Error).Where(line => line["message"] != null);

        var inJson = messages.Select(line => $"{Text(line, "type")}: {Text(line, "message")}").ToList();
        Assert.Equal(inText.Where(line => line.Split(':')[0] is "note" or "warning"), inJson);
        Assert.Contains(inJson, line => line.StartsWith("note: ", StringComparison.Ordinal));
        Assert.Contains(inJson, line => line.Contains("É [2J\"} {\"type\"", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("'--bogus' is not understood", "backbone", "--bogus", "--progress", "json")]
    [InlineData("'bakbone' is not understood", "bakbone", "--progress:json")]
    [InlineData("'--roads' is required", "access", AsJson)]
    [InlineData("nowhere.shp", "inspect", "nowhere.shp", AsJson)]
    public void Json_BadUsageOrInput_IsOneErrorWithItsExitCode(string words, params string[] args)
    {
        var run = Geonet(args);

        var error = Assert.Single(Events(run.Error, "error"));
        Assert.Equal(2, run.Code);
        Assert.Equal(2, (int)error["exit_code"]!);
        Assert.Contains(words, Text(error, "message"));
        Assert.Empty(run.Output);
    }

    [Fact]
    public void Json_Cancelled_IsAnErrorWithItsExitCode()
    {
        var cancelled = new Interrupts(default, new CancellationToken(canceled: true));
        var run = Geonet(cancelled, "inspect", SampleRoads, AsJson);
        Assert.Equal(130, (int)Assert.Single(Events(run.Error, "error"))["exit_code"]!);
    }

    [Fact]
    public async Task Json_CtrlC_IsANote()
    {
        if (OperatingSystem.IsWindows())
            return;

        // A test runner may ignore SIGINT, which its children would inherit.
        string program = Path.Combine(AppContext.BaseDirectory, "geonet");
        string[] restore = OperatingSystem.IsLinux() ? ["--default-signal=INT"] : [];
        string[] job =
        [
            "backbone",
            "--roads",
            SampleRoads,
            "--sites",
            SampleTowns,
            "--out",
            Out,
            "--time-limit",
            "60s",
        ];
        var start = new ProcessStartInfo("env", [.. restore, program, .. job, AsJson]) { RedirectStandardError = true };
        using var geonet = Process.Start(start)!;
        Assert.NotNull(await geonet.StandardError.ReadLineAsync());
        using var kill = Process.Start("sh", ["-c", $"kill -INT {geonet.Id}"]);

        var notes = Events(await geonet.StandardError.ReadToEndAsync(), "note");
        await geonet.WaitForExitAsync();
        Assert.Contains(notes, note => Text(note, "message").Contains("Ctrl-C again", StringComparison.Ordinal));
    }

    [Fact]
    public void Json_OddStepsTextsAndATrace_StayOneObjectALine()
    {
        using var error = new StringWriter();
        using var terminal = new Terminal(TextWriter.Null, error, live: true);
        terminal.UseJsonLines();
        terminal.Report(new ProgressStep(RunActivity.Routing, double.NaN));
        terminal.Tell(Severity.Warning, "Half a letter \ud83d and a line separator \u2028.");
        terminal.Fail(ExitCode.Fault, "A fault.", trace: "First line\nSecond line");

        var events = Events(error.ToString());
        Assert.Equal(["progress", "warning", "error"], events.Select(line => Text(line, "type")));
        Assert.Equal("First line\nSecond line", Text(events[2], "trace"));
    }

    [Fact]
    public void Progress_IsNotRecordedForFrom()
    {
        Backbone(Roads, Towns, AsJson).Succeeds();
        Assert.DoesNotContain("--progress", Summary().ToJsonString());
        Assert.Contains("Routing...", Geonet("backbone", "--from", Out).Succeeds().Error);
    }

    [Fact]
    public void Progress_AnUnknownForm_IsRefusedInText() =>
        Geonet("check", Out, "--progress", "xml").Fails(2, "xml", "json");

    private static string[] Lines(string text) =>
        text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>This fails if any line is not JSON.</summary>
    private static List<JsonNode> Events(string error) => [.. Lines(error).Select(line => JsonNode.Parse(line)!)];

    private static List<JsonNode> Events(string error, string type) =>
        Events(error).FindAll(line => Text(line, "type") == type);
}
