using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>Revises the two stages' design with every price counted, and adds the spare routes.</summary>
internal static class JointStage
{
    // These are the shares of the time that go to the two stages before.
    private const double ShareBeforeModel = 0.1;
    private const double ShareBeforeProtection = 0.3;
    private const double ShareBeforeSearch = 0.7;

    /// <summary>The share of the time that routing and equipping may take.</summary>
    public static double ShareLeftToStages(BackboneInput input, BackboneMethod method)
    {
        if (!IsNeeded(input, method))
            return 1;
        if (method.Joint == JointBackboneMethod.Integrated)
            return ShareBeforeModel;
        return input.Protection.IsWanted ? ShareBeforeProtection : ShareBeforeSearch;
    }

    public static JointResult Solve(
        BackboneInput input,
        StagedBackbone staged,
        BackboneMethod method,
        Findings findings,
        SearchBudget budget
    )
    {
        var (problem, allowance) = ProtectedProblem.Pose(input, staged, findings);
        var solver = new JointBackboneSolver(problem, method.Joint, method.Equip);
        bool isNeeded = IsNeeded(input, method);
        var equipped = isNeeded ? solver.Solve(staged.Equipped, allowance, budget) : staged.Equipped;
        if (method.Joint == JointBackboneMethod.Integrated)
            ReportModelSize(solver.ModelSpans, findings);

        long unprotectedCost = isNeeded ? solver.UnprotectedCost : equipped.Cost;
        return new JointResult(method.Joint, equipped)
        {
            Excess = Excess(problem, equipped, staged.Route.LowerBound, solver.Bound),
            StagedCost = isNeeded && allowance is null ? solver.StagedCost : null,
            UnprotectedCost = allowance is null ? null : unprotectedCost,
        };
    }

    private static bool IsNeeded(BackboneInput input, BackboneMethod method) =>
        method.Joint != JointBackboneMethod.Staged || input.Protection.IsWanted;

    /// <summary>How far a solution lies above the better of the two bounds. Null if there is neither.</summary>
    private static long? Excess(
        JointBackboneProblem problem,
        EquippedLayout equipped,
        long? routeBound,
        long? modelBound
    )
    {
        long? fromRoute = routeBound is null ? null : problem.BoundFromRouteBound(routeBound.Value);
        if (modelBound is null)
            return equipped.Cost - fromRoute;

        // The model's bound may fall short of the same design's cost by a unit of rounding for each edge.
        long bound = Math.Max(modelBound.Value, fromRoute ?? long.MinValue);
        return equipped.Cost - bound - problem.Graph.Edges.Length;
    }

    private static void ReportModelSize(CandidateSpans? spans, Findings findings)
    {
        if (spans is null)
        {
            throw new InputException(
                "--method integrated is for a handful of sites on a few roads, and these give too many possible "
                    + "spans. Use --method best, or clip the input."
            );
        }
        if (spans.IsComplete)
            return;

        string places = Spelling.Count(spans.Sites.Count, "place");
        findings.Warn(
            $"The integrated model could weigh only {places} for shelters, so it proves nothing for the others. "
                + "For a proof, give fewer with --shelters or route.shelter_sites_per_reach."
        );
    }
}
