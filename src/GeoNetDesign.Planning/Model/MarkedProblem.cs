using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Model;

/// <summary>A place that a planner should look at. It has no point if the lack of one is what is wrong.</summary>
internal sealed record MarkedProblem : NetworkElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<MarkedProblem>("problems", "Problems", ElementShape.Point);

    public required Severity Severity { get; init; }

    public required string Message { get; init; }

    /// <summary>Numbers the problems of a run, the most severe first.</summary>
    public static List<MarkedProblem> Number(IEnumerable<Problem> problems)
    {
        List<MarkedProblem> marked = [];
        foreach (var problem in problems.OrderByDescending(problem => problem.Severity))
        {
            marked.Add(
                new MarkedProblem
                {
                    Id = marked.NextId("P"),
                    Points = problem.Place is { } place ? [place] : [],
                    Severity = problem.Severity,
                    Message = problem.Message,
                }
            );
        }
        return marked;
    }
}
