using System.Numerics;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Every run without a loop and within the reach, between the circuits' ends and some sites for shelters.
/// </summary>
/// <param name="Sites">Where shelters may stand.</param>
/// <param name="IsComplete">Whether those are all that the problem allows.</param>
/// <param name="Coarse">The graph from one of those places or junctions to the next.</param>
/// <param name="Spans">The runs.</param>
internal sealed record CandidateSpans(
    IReadOnlySet<int> Sites,
    bool IsComplete,
    CoarseGraph Coarse,
    List<CandidateSpan> Spans
)
{
    /// <summary>
    /// The list with as many shelter sites as give no more than so many spans. Those at ends, those that stand and
    /// those that are wanted are always among them. Null if even they give too many.
    /// </summary>
    public static CandidateSpans? Build(JointBackboneProblem problem, IEnumerable<int> wanted, int mostSpans)
    {
        var ends = problem.CircuitEnds();
        int[] allowed = [.. Enumerable.Range(0, problem.Graph.NodeCount).Where(problem.AllowsShelter)];
        int[] needed = [.. ends.Concat(wanted).Concat(problem.StandingShelters).Intersect(allowed)];

        // Nodes are numbered along their roads, so every n-th is an even spread. The first spacing takes none.
        CandidateSpans? best = null;
        for (long spacing = 2L << BitOperations.Log2((uint)allowed.Length + 1); spacing >= 1; spacing /= 2)
        {
            HashSet<int> sites = [.. needed, .. allowed.Where((_, i) => (i + 1) % spacing == 0)];
            var enumeration = new SpanEnumeration(problem, stops: [.. sites, .. ends], mostSpans);
            if (!enumeration.TryListAll())
                break;
            best = new CandidateSpans(
                sites,
                IsComplete: sites.Count == allowed.Length,
                enumeration.Coarse,
                enumeration.Spans
            );
        }
        return best;
    }
}
