using System.Diagnostics;
using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

/// <summary>Results go to standard output, and progress and messages to standard error.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="live">
/// Whether a person is watching. Progress is then one line that is drawn over and wiped, and otherwise a few plain lines.
/// </param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool live) : IProgress<Step>, IDisposable
{
    private readonly TimeSpan interval = live ? TimeSpan.FromMilliseconds(100) : TimeSpan.FromSeconds(1);

    // Solvers report from several threads.
    private readonly Lock gate = new();
    private string shownActivity = "";
    private long shownAt;
    private int drawnLength;

    public TextWriter Output
    {
        get
        {
            WipeProgress();
            return output;
        }
    }

    public void Report(Step value)
    {
        lock (gate)
        {
            bool isTooSoon = value.Activity == shownActivity && Stopwatch.GetElapsedTime(shownAt) < interval;
            if (isTooSoon)
                return;
            shownActivity = value.Activity;
            shownAt = Stopwatch.GetTimestamp();
            ShowProgress(value);
        }
    }

    /// <summary>A note, a warning or an error.</summary>
    public void Tell(Severity severity, string message)
    {
        lock (gate)
        {
            WipeProgress();
            error.WriteLine($"{severity.Word()}: {Printable(message)}");
        }
    }

    public void Trace(Exception fault) => error.WriteLine(fault);

    /// <summary>One line of the result.</summary>
    public void Print(string line) => Output.WriteLine(Printable(line));

    public void PrintJson(JsonNode result) => Output.WriteLine(result.ToJsonString(Json.Style));

    /// <summary>Prints rows in columns. The first column holds names, and the others are numbers and flush right.</summary>
    public void PrintTable(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string Pad(string cell, int column) =>
            column == 0 ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);
        foreach (string[] row in rows)
            Print(string.Join("  ", row.Select(Pad)).TrimEnd());
    }

    public void Dispose() => WipeProgress();

    /// <summary>Users' names are shown, never obeyed: control characters could move the cursor or forge a line.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private void ShowProgress(Step step)
    {
        string line = step.Done > 0 ? $"{step.Activity}... {step.Done:0%}" : $"{step.Activity}...";
        if (!live)
        {
            error.WriteLine(line);
            return;
        }
        error.Write("\r" + line.PadRight(drawnLength));
        drawnLength = line.Length;
    }

    private void WipeProgress()
    {
        if (drawnLength > 0)
            error.Write("\r" + new string(' ', drawnLength) + "\r");
        drawnLength = 0;
    }
}
