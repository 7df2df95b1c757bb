using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Divides the used edges into stretches that each hold one set of cables. Spliced spans share the cables of a trench.
/// Otherwise each span has its own, and only leases are shared.
/// </summary>
internal sealed class CableStretches
{
    private readonly JointBackboneProblem problem;
    private readonly bool[] isUsed;
    private readonly List<Run> stretches = [];
    private readonly List<List<int>> spansInStretch = [];

    public CableStretches(JointBackboneProblem problem, IReadOnlyList<Run> spans, bool[] isUsed, Func<int, bool> isStop)
    {
        this.problem = problem;
        this.isUsed = isUsed;
        AddSharedStretches(spans, isStop);
        Splices = problem.IsSpliced ? FindSplices() : [];
        if (!problem.IsSpliced)
            AddOwnStretches(spans);
    }

    public IReadOnlyList<Run> Stretches => stretches;

    /// <summary>The nodes where spliced stretches meet.</summary>
    public HashSet<int> Splices { get; }

    public int[] SpansIn(int stretch) => [.. spansInStretch[stretch]];

    private void AddSharedStretches(IReadOnlyList<Run> spans, Func<int, bool> isStop)
    {
        bool[] isShared = [.. Enumerable.Range(0, isUsed.Length).Select(IsShared)];
        var runs = Runs.Build(problem.Graph, isShared, (node, edge, next) =>
            !isStop(node) && CanRunOn(node, edge, next)
        );

        Dictionary<int, List<int>> spansByFirstEdge = [];
        foreach (var run in runs)
        {
            stretches.Add(run);
            spansInStretch.Add([]);
            spansByFirstEdge.Add(run.Edges[0], spansInStretch[^1]);
        }

        // A span that passes one edge of a stretch passes all of it.
        foreach (var (span, run) in spans.Index())
        {
            foreach (int edge in run.Edges)
                spansByFirstEdge.GetValueOrDefault(edge)?.Add(span);
        }
    }

    private bool IsShared(int edge) => isUsed[edge] && (problem.IsSpliced || problem.InPlaceOn(edge).IsLeased);

    /// <summary>
    /// Cables run on through a node where nothing branches off and the fibres in place stay the same.
    /// </summary>
    private bool CanRunOn(int node, int edge, int next) =>
        problem.InPlaceOn(edge) == problem.InPlaceOn(next)
        && problem.Graph.ArcsOf(node).ToArray().Count(arc => isUsed[arc.Edge]) == 2;

    private HashSet<int> FindSplices()
    {
        var endsAtNode = stretches.SelectMany(run => new[] { run.From, run.To }).CountBy(node => node);
        return [.. endsAtNode.Where(ends => ends.Value > 1).Select(ends => ends.Key)];
    }

    private void AddOwnStretches(IReadOnlyList<Run> spans)
    {
        foreach (var (span, run) in spans.Index())
        {
            foreach (var part in PartsOutsideLeases(run))
            {
                stretches.Add(part);
                spansInStretch.Add([span]);
            }
        }
    }

    private IEnumerable<Run> PartsOutsideLeases(Run span)
    {
        List<int> part = [];
        int partStart = span.From;
        int node = span.From;
        foreach (int edge in span.Edges)
        {
            int next = problem.Graph.Edges[edge].Other(node);
            if (problem.InPlaceOn(edge).IsLeased)
            {
                if (part.Count > 0)
                    yield return new Run(partStart, node, [.. part]);
                part.Clear();
                partStart = next;
            }
            else
            {
                part.Add(edge);
            }
            node = next;
        }
        if (part.Count > 0)
            yield return new Run(partStart, node, [.. part]);
    }
}
