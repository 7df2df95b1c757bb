using System.Diagnostics;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

/// <summary>
/// Results go to standard output, all else to standard error. On a terminal, progress is one line that is drawn over and
/// wiped. When piped it is plain lines, and few of them.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool live) : IProgress<Step>, IDisposable
{
    private static readonly TimeSpan LiveInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan PlainInterval = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private string activity = "";
    private long shownAt;
    private int drawn;

    public TextWriter Output
    {
        get
        {
            Wipe();
            return output;
        }
    }

    /// <summary>Users' names are shown, never obeyed: control characters could move the cursor or forge a line.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public void Report(Step value)
    {
        lock (gate)
        {
            if (value.Activity == activity && Stopwatch.GetElapsedTime(shownAt) < (live ? LiveInterval : PlainInterval))
                return;
            (activity, shownAt) = (value.Activity, Stopwatch.GetTimestamp());
            string line = value.Done > 0 ? $"{value.Activity}... {value.Done:0%}" : $"{value.Activity}...";
            if (!live)
            {
                error.WriteLine(line);
                return;
            }
            error.Write("\r" + line.PadRight(drawn));
            drawn = line.Length;
        }
    }

    public void Tell(Severity severity, string message)
    {
        lock (gate)
        {
            Wipe();
            error.WriteLine($"{severity.ToString().ToLowerInvariant()}: {Printable(message)}");
        }
    }

    public void Trace(Exception fault) => error.WriteLine(fault);

    /// <summary>Prints rows in columns, those in <paramref name="numeric"/> flush right.</summary>
    public void Table(IReadOnlyList<string[]> rows, params int[] numeric)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
            Output.WriteLine(
                Printable(
                        string.Join(
                            "  ",
                            row.Select(
                                (cell, i) => numeric.Contains(i) ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i])
                            )
                        )
                    )
                    .TrimEnd()
            );
    }

    public void Dispose() => Wipe();

    private void Wipe()
    {
        if (drawn > 0)
            error.Write("\r" + new string(' ', drawn) + "\r");
        drawn = 0;
    }
}
