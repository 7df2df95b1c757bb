using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Searching;

/// <summary>Shares a run's time among the stages of a chain, and keeps the time that each takes.</summary>
internal sealed class StageRunner(SearchBudget runBudget)
{
    private readonly SearchBudget runBudget = runBudget;
    private readonly Dictionary<Stage, TimeSpan> times = [];

    /// <summary>What is left for searching.</summary>
    public SearchBudget Search { get; private set; } = runBudget;

    /// <summary>An import has no best result so far to finish with, so the first Ctrl-C cancels it.</summary>
    public T Import<T>(Func<SearchBudget, T> read) => runBudget.RunOrCancelIfHurried(read);

    /// <summary>
    /// Keeps back time for verifying and writing. Call it right after the import, whose duration shows how fast the
    /// machine is and how large the input.
    /// </summary>
    /// <param name="imports">So many times the time until now.</param>
    public void ReserveForWriting(double imports) => Search = runBudget.Reserving(imports);

    /// <summary>Runs a stage, or one more part of it.</summary>
    /// <param name="stage">Is charged with the time.</param>
    /// <param name="share">The part of the remaining time that it may use, from 0 to 1.</param>
    /// <param name="solve">The work.</param>
    public T Run<T>(Stage stage, double share, Func<SearchBudget, T> solve)
    {
        var budget = Search.Share(share);
        var result = solve(budget);
        times[stage] = TimeOf(stage) + budget.Elapsed;
        return result;
    }

    /// <summary>Runs several stages within a part of the remaining time.</summary>
    public T Within<T>(double share, Func<T> work) => Within(Search.Share(share), work);

    /// <summary>The same, and each stage stops after its usual steps.</summary>
    public T Briefly<T>(double share, Func<T> work) => Within(Search.Share(share).LimitedToUsualSteps(), work);

    public TimeSpan TimeOf(Stage stage) => times.GetValueOrDefault(stage);

    /// <summary>Tells the planner that the search is over.</summary>
    public void EndSearch() => runBudget.Report(RunActivity.Verifying, 0);

    /// <summary>A stage's result, once its elements have been priced. See <see cref="StageResult.Create"/>.</summary>
    public StageResult Result(Stage stage, string method, double cost, long? excess) =>
        StageResult.Create(stage, method, cost, excess, TimeOf(stage));

    private T Within<T>(SearchBudget part, Func<T> work)
    {
        var whole = Search;
        Search = part;
        var result = work();
        Search = whole;
        return result;
    }
}
