namespace GeoNetDesign.Cli;

/// <summary>The user's two ways to stop a run.</summary>
/// <param name="Hurry">Finishes with the best found so far.</param>
/// <param name="Cancellation">Abandons the run.</param>
internal readonly record struct Interrupts(CancellationToken Hurry, CancellationToken Cancellation)
{
    /// <summary>For a command that has no best so far to finish with, so that either way cancels it.</summary>
    public CancellationTokenSource CancelOnEither() =>
        CancellationTokenSource.CreateLinkedTokenSource(Hurry, Cancellation);
}
