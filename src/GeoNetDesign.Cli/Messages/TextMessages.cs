using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli.Messages;

/// <summary>Standard error for people.</summary>
/// <param name="error">Standard error.</param>
/// <param name="live">
/// Whether a person is watching. Progress is then one line that is drawn over and wiped, and otherwise a few plain
/// lines.
/// </param>
internal sealed class TextMessages(TextWriter error, bool live) : IMessageWriter
{
    private int drawnLength;

    public TimeSpan Interval { get; } = live ? TimeSpan.FromMilliseconds(100) : TimeSpan.FromSeconds(1);

    public void WriteProgress(ProgressStep step)
    {
        string title = ActivitySpan.Find(step.Activity).Title;
        string line = step.Done > 0 ? $"{title}... {step.Done:0%}" : $"{title}...";
        if (!live)
        {
            error.WriteLine(line);
            return;
        }
        error.Write("\r" + line.PadRight(drawnLength));
        drawnLength = line.Length;
    }

    public void WriteMessage(Severity severity, string message)
    {
        WipeProgress();
        error.WriteLine($"{severity.Word()}: {message}");
    }

    public void WriteFailure(ExitCode code, string message, string? trace)
    {
        WriteMessage(Severity.Error, message);
        if (trace is not null)
            error.WriteLine(trace);
    }

    public void WipeProgress()
    {
        if (drawnLength > 0)
            error.Write("\r" + new string(' ', drawnLength) + "\r");
        drawnLength = 0;
    }
}
