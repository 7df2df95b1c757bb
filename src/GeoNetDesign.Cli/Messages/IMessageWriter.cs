using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli.Messages;

/// <summary>Writes standard error in one form. <see cref="Terminal"/> calls it from one thread at a time.</summary>
internal interface IMessageWriter
{
    /// <summary>The least time between two reports of one activity.</summary>
    TimeSpan Interval { get; }

    void WriteProgress(ProgressStep step);

    void WriteMessage(Severity severity, string message);

    /// <summary>The error that ends the run. The trace is null unless the user asked for it.</summary>
    void WriteFailure(ExitCode code, string message, string? trace);

    /// <summary>Clears the screen's line, so that a result can be printed.</summary>
    void WipeProgress();
}
