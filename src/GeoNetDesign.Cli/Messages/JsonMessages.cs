using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli.Messages;

/// <summary>Standard error for programs: one JSON object a line, as docs/programs.md describes.</summary>
internal sealed class JsonMessages(TextWriter error) : IMessageWriter
{
    private const int Decimals = 4;

    private static readonly JsonSerializerOptions OneLine = new(Json.Style) { WriteIndented = false };

    // Activities recur and overlap, so the run's progress is the furthest that any has reached.
    private double overall;

    public TimeSpan Interval { get; } = TimeSpan.FromMilliseconds(200);

    public void WriteProgress(ProgressStep step)
    {
        // A share of no work at all is 0 / 0, which JSON cannot hold.
        double fraction = double.IsNaN(step.Done) ? 0 : step.Done;
        var span = ActivitySpan.Find(step.Activity);
        overall = Math.Max(overall, span.Overall(fraction));
        WriteLine(
            new JsonObject
            {
                ["type"] = "progress",
                ["activity"] = span.Code,
                ["title"] = span.Title,
                ["fraction"] = Math.Round(fraction, Decimals),
                ["overall"] = Math.Round(overall, Decimals),
            }
        );
    }

    public void WriteMessage(Severity severity, string message) => WriteLine(ToJson(severity, message));

    public void WriteFailure(ExitCode code, string message, string? trace)
    {
        var json = ToJson(Severity.Error, message);
        json["exit_code"] = (int)code;
        if (trace is not null)
            json["trace"] = trace;
        WriteLine(json);
    }

    public void WipeProgress() { }

    private static JsonObject ToJson(Severity severity, string message) =>
        new() { ["type"] = severity.Word(), ["message"] = message };

    private void WriteLine(JsonObject json) => error.WriteLine(json.ToJsonString(OneLine));
}
