using System.Diagnostics;
using System.Text.Json.Nodes;
using GeoNetDesign.Cli.Messages;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

/// <summary>Results go to standard output, and progress and messages to standard error.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="live">Whether a person is watching standard error.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool live) : IProgress<ProgressStep>, IDisposable
{
    // Solvers report from several threads.
    private readonly Lock gate = new();
    private IMessageWriter messages = new TextMessages(error, live);
    private RunActivity? shownActivity;
    private long shownAt;

    public TextWriter Output
    {
        get
        {
            messages.WipeProgress();
            return output;
        }
    }

    /// <summary>From here on, standard error is JSON lines.</summary>
    public void UseJsonLines() => messages = new JsonMessages(error);

    public void Report(ProgressStep value)
    {
        lock (gate)
        {
            bool isTooSoon = value.Activity == shownActivity && Stopwatch.GetElapsedTime(shownAt) < messages.Interval;
            if (isTooSoon)
                return;
            shownActivity = value.Activity;
            shownAt = Stopwatch.GetTimestamp();
            messages.WriteProgress(value);
        }
    }

    /// <summary>A note or a warning.</summary>
    public void Tell(Severity severity, string message)
    {
        lock (gate)
            messages.WriteMessage(severity, Printable(message));
    }

    /// <summary>The error that ends the run. The trace is null unless the user asked for it.</summary>
    public void Fail(ExitCode code, string message, string? trace)
    {
        lock (gate)
            messages.WriteFailure(code, Printable(message), trace);
    }

    /// <summary>One line of the result.</summary>
    public void Print(string line) => Output.WriteLine(Printable(line));

    public void PrintJson(JsonNode result) => Output.WriteLine(result.ToJsonString(Json.Style));

    /// <summary>The first column holds names, and the others hold numbers and are flush right.</summary>
    public void PrintTable(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string Pad(string cell, int column) =>
            column == 0 ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);
        foreach (string[] row in rows)
            Print(string.Join("  ", row.Select(Pad)).TrimEnd());
    }

    public void Dispose() => messages.WipeProgress();

    /// <summary>Control characters in users' names could move the cursor or forge a line.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
