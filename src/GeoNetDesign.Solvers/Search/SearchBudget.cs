using System.Diagnostics;

namespace GeoNetDesign.Solvers.Search;

/// <summary>
/// What a solver may spend. Without a time limit, work is counted in steps, and results repeat exactly.
/// </summary>
internal sealed record SearchBudget
{
    private long startTimestamp = Stopwatch.GetTimestamp();
    private bool stopsAtUsualSteps;

    public long Seed { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Abandons the work.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Ends the search as a time limit would, with the best found so far.</summary>
    public CancellationToken Hurry { get; init; }

    public IProgress<ProgressStep>? Progress { get; init; }

    /// <summary>This may be called from any thread.</summary>
    public Action<SolverFailure>? OnSolverFailure { get; init; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(startTimestamp);

    /// <summary>This is null without a time limit, and negative once the limit has passed.</summary>
    public TimeSpan? TimeLeft => TimeLimit - Elapsed;

    /// <summary>Whether a search should go on past its usual number of steps, until the time is up.</summary>
    public bool FillsTime => TimeLimit is not null && !stopsAtUsualSteps;

    /// <summary>Whether the time is up. It throws once the work is cancelled, so one call serves for both.</summary>
    public bool IsSpent()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (Hurry.IsCancellationRequested)
            return true;
        return TimeLimit is { } limit && Elapsed >= limit;
    }

    /// <summary>How far a search is, from 0 to 1: by the clock if it fills the time, and else by its steps.</summary>
    public double Done(double shareOfSteps)
    {
        if (!FillsTime)
            return shareOfSteps;
        return TimeLimit > TimeSpan.Zero ? Elapsed / TimeLimit.Value : 1;
    }

    /// <summary>A budget for one stage, with a share of the time that is left.</summary>
    public SearchBudget Share(double share) =>
        this with
        {
            startTimestamp = Stopwatch.GetTimestamp(),
            TimeLimit = TimeLeft * share,
        };

    /// <summary>
    /// The same deadline, for a search that should stop after its usual steps and leave the rest to what follows.
    /// </summary>
    public SearchBudget LimitedToUsualSteps() => this with { stopsAtUsualSteps = true };

    public Timed<T> Time<T>(Func<T> work)
    {
        var before = Elapsed;
        var result = work();
        return new Timed<T>(result, Elapsed - before);
    }

    /// <summary>Runs work that has no best so far to finish with, so that being hurried cancels it.</summary>
    public T RunOrCancelIfHurried<T>(Func<SearchBudget, T> work)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(Cancellation, Hurry);
        return work(this with { Cancellation = either.Token });
    }

    /// <summary>
    /// The budget that is left if a multiple of the elapsed time is kept back. That time shows the machine's speed.
    /// </summary>
    public SearchBudget Reserving(double times) => this with { TimeLimit = TimeLimit - Elapsed * times };

    public void Report(RunActivity activity, double done)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(new ProgressStep(activity, Math.Clamp(done, 0, 1)));
    }
}
