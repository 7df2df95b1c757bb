using System.Collections.Concurrent;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Core;

/// <summary>
/// What a run has to tell beside its result. Notes and warnings go to the listener at once, so they show even if the
/// run fails.
/// </summary>
internal sealed class Findings(Action<Severity, string>? listener = null)
{
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private readonly List<Problem> problems = [];

    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<string> Warnings => warnings;

    public IReadOnlyList<Problem> Problems => problems;

    public void Note(string message)
    {
        notes.Add(message);
        listener?.Invoke(Severity.Note, message);
    }

    public void Warn(string message)
    {
        warnings.Add(message);
        listener?.Invoke(Severity.Warning, message);
    }

    /// <summary>Tells all that others have collected.</summary>
    public void AddAll(Findings others)
    {
        others.notes.ForEach(Note);
        others.warnings.ForEach(Warn);
        problems.AddRange(others.problems);
    }

    /// <summary>Records a problem for the map. The listener is not told.</summary>
    public void AddProblem(Severity severity, string message, GeoPoint? place) =>
        problems.Add(new Problem(severity, message, place));

    /// <summary>Runs a search, and warns once of each way in which a native solver failed during it.</summary>
    public T RunAndWarnOfFailures<T>(SearchBudget budget, Func<SearchBudget, T> search)
    {
        ConcurrentBag<SolverFailure> failures = [];
        var result = search(budget with { OnSolverFailure = failures.Add });
        foreach (var failure in failures.Distinct().Order())
            Warn(Describe(failure));
        return result;
    }

    /// <summary>Passes on the notes and warnings of a layer's reader, and returns the same layer.</summary>
    public SourceLayer PassOn(SourceLayer layer)
    {
        foreach (string note in layer.Notes)
            Note(note);
        foreach (string warning in layer.Warnings)
            Warn(warning);
        return layer;
    }

    private static string Describe(SolverFailure failure) =>
        failure switch
        {
            SolverFailure.NotLoaded =>
                "The OR-Tools solver cannot be loaded on this system, so this is the heuristics' result, "
                    + "with their weaker bounds. Reinstall geonet for this system.",
            SolverFailure.Failed => "The OR-Tools solver failed on a model, so that part is the heuristics' result, "
                + "with their weaker bound.",
            _ => "The exact solver ran out of time, so that part is the best result found by then. "
                + "Raise --time-limit for a proof.",
        };
}
