using System.Collections.Concurrent;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Core;

internal enum Severity
{
    Note,
    Warning,
    Error,
}

/// <summary>A place that a planner should look at. It has no place if that is what is wrong.</summary>
internal sealed record Problem(Severity Severity, string Message, GeoPoint? Place);

/// <summary>What a run has to tell beside its result. Notes and warnings go to the listener at once, so they show even if it fails.</summary>
internal sealed class Findings(Action<Severity, string>? listener = null)
{
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private readonly List<Problem> problems = [];

    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<string> Warnings => warnings;

    public IReadOnlyList<Problem> Problems => problems;

    public void Note(string message) => Tell(Severity.Note, message, notes);

    public void Warn(string message) => Tell(Severity.Warning, message, warnings);

    public void Mark(Severity severity, string message, GeoPoint? place) =>
        problems.Add(new Problem(severity, message, place));

    /// <summary>Runs a search, and warns once of each way in which a native solver let it down.</summary>
    public T WarningOfFailures<T>(SearchBudget effort, Func<SearchBudget, T> search)
    {
        ConcurrentBag<SolverFailure> setbacks = [];
        var result = search(effort with { OnSolverFailure = setbacks.Add });
        foreach (var setback in setbacks.Distinct().Order())
        {
            Warn(
                setback switch
                {
                    SolverFailure.NotLoaded =>
                        "The OR-Tools solver cannot be loaded on this system, so this is the heuristics' result, with their weaker bounds. Reinstall geonet for this system.",
                    SolverFailure.Failed =>
                        "The OR-Tools solver failed on a model, so that part is the heuristics' result, with their weaker bound.",
                    _ =>
                        "The exact solver ran out of time, so that part is the best result found by then. Raise --time-limit for a proof.",
                }
            );
        }
        return result;
    }

    /// <summary>Passes on what the reader of a layer had to say.</summary>
    public SourceLayer From(SourceLayer layer)
    {
        foreach (string note in layer.Notes)
            Note(note);
        foreach (string warning in layer.Warnings)
            Warn(warning);
        return layer;
    }

    private void Tell(Severity severity, string message, List<string> told)
    {
        told.Add(message);
        listener?.Invoke(severity, message);
    }
}
