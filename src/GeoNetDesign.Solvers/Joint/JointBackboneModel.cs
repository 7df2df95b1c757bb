using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// The thesis's integrated model (chapter 3), over all runs within the reach. It is exact for the given shelter sites
/// if the solver finishes. It differs from the printed rows so as to price as the chain does: each signal has one path
/// and its own delay, fibres are integers for each span and lie in cables of the catalogue, and closures count. A path
/// stops at a node once, and passes an edge at most once in each direction.
/// </summary>
internal static class JointBackboneModel
{
    private const double CostTolerance = 1e-7;

    /// <summary>Null if the solver gives no solution.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="spans">Its possible spans.</param>
    /// <param name="sharedEdges">For each circuit that gets a spare path, the edges that both may take.</param>
    /// <param name="start">Paths to start from, if any.</param>
    /// <param name="usualBranchNodes">The most branches, unless there is time to fill.</param>
    /// <param name="budget">The time.</param>
    public static JointModelResult? Solve(
        JointBackboneProblem problem,
        CandidateSpans spans,
        IReadOnlyDictionary<int, IReadOnlySet<int>> sharedEdges,
        IReadOnlyList<Leg[]>? start,
        int usualBranchNodes,
        SearchBudget budget
    )
    {
        using var model = LinearModel.Create(integer: true, budget);
        if (model is null)
            return null;

        var columns = new JointColumns(problem, spans, model);
        new JointPathRows(problem, spans, columns, model).AddAll(sharedEdges);
        new JointCableRows(problem, spans, columns, model).AddAll();
        new JointNodeRows(problem, spans, columns, model).AddAll();
        if (start is not null)
            columns.HintPaths(start);

        if (model.SolveInteger(usualBranchNodes, budget) is not { } outcome)
            return null;
        return Evaluate(problem, columns.ReadPaths(), outcome.Bound * columns.MoneyUnit, outcome.IsOptimal);
    }

    private static JointModelResult Evaluate(JointBackboneProblem problem, Leg[][] paths, double bound, bool isOptimal)
    {
        // Each edge's cable is rounded in the real cost.
        long cost = new BackboneState(problem, paths).Cost;
        long slack = problem.Graph.Edges.Length + (long)(CostTolerance * cost);
        if (isOptimal && cost <= bound + slack)
            return new JointModelResult(paths, cost, IsOptimal: true);
        return new JointModelResult(paths, Math.Max(0, (long)bound - slack), IsOptimal: false);
    }
}
