using System.Diagnostics;

namespace GeoNetDesign.Solvers.Search;

/// <summary>How far a named piece of work has come, from 0 to 1.</summary>
internal readonly record struct Step(string Activity, double Done);

/// <summary>Why a native solver gave less than it was asked for. The heuristics' result then has to do.</summary>
internal enum SolverFailure
{
    NotLoaded,
    Failed,
    OutOfTime,
}

/// <summary>What a solver may spend. Without a time limit, effort is counted in steps and results repeat exactly.</summary>
internal sealed record SearchBudget
{
    private long began = Stopwatch.GetTimestamp();
    private bool counted;

    public long Seed { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Abandons the work.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Ends the search as a time limit would, with the best found so far.</summary>
    public CancellationToken Hurry { get; init; }

    public IProgress<Step>? Progress { get; init; }

    /// <summary>May be called from any thread.</summary>
    public Action<SolverFailure>? OnSolverFailure { get; init; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    /// <summary>Whether a search should go on past its usual number of steps, until the time is up.</summary>
    public bool FillsTime => TimeLimit is not null && !counted;

    /// <summary>Whether the time is up. Throws once the work is cancelled, so one call in a loop serves both.</summary>
    public bool IsSpent()
    {
        Cancellation.ThrowIfCancellationRequested();
        return Hurry.IsCancellationRequested || (TimeLimit is { } limit && Elapsed >= limit);
    }

    /// <summary>How far a search is, from 0 to 1: by the clock if it fills the time, and otherwise by its steps.</summary>
    public double Done(double shareOfSteps) =>
        !FillsTime ? shareOfSteps
        : TimeLimit > TimeSpan.Zero ? Elapsed / TimeLimit.Value
        : 1;

    /// <summary>An effort for one stage, with a share of the time that is left.</summary>
    public SearchBudget Share(double share) =>
        this with
        {
            began = Stopwatch.GetTimestamp(),
            TimeLimit = (TimeLimit - Elapsed) * share,
        };

    /// <summary>The same deadline, for a search that should stop after its usual steps and leave the rest to what follows.</summary>
    public SearchBudget Counted() => this with { counted = true };

    public (T Result, TimeSpan Took) Time<T>(Func<T> work)
    {
        var before = Elapsed;
        return (work(), Elapsed - before);
    }

    /// <summary>Runs work that has no best so far to finish with, so that being hurried cancels it.</summary>
    public T Unhurried<T>(Func<SearchBudget, T> work)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(Cancellation, Hurry);
        return work(this with { Cancellation = either.Token });
    }

    /// <summary>The effort that is left if so many times the time until now is kept back. That time shows the machine's speed.</summary>
    public SearchBudget Reserving(double times) => this with { TimeLimit = TimeLimit - Elapsed * times };

    public void Report(string activity, double done)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(new Step(activity, Math.Clamp(done, 0, 1)));
    }
}
