using GeoNetDesign.Planning.Chains.Ftth.Bounding;
using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Improving;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Searching;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>
/// Runs the stages in order, each with the decisions of those before it as fixed. Unless it is a repair, the design is
/// then improved as a whole.
/// </summary>
internal sealed class FtthSearch(FtthOptions options, DuctMethod method, GivenAreas? areas, StageRunner stages)
{
    private readonly CableMethod cableMethod = new(method, options.HasMaintenanceRule);

    /// <summary>The part of the time for designing. The rest is for finishing.</summary>
    public double DesignShare => cableMethod == CableMethod.Quick && options.Rule == MaintenanceRule.Kept ? 0.95 : 0.6;

    /// <summary>All but a repair get quick cables for now, since the search needs nothing better.</summary>
    /// <param name="input">The town.</param>
    /// <param name="isLikelyFinal">Whether its bounds will be wanted, which a second thread can find meanwhile.</param>
    public BuiltPlan Design(FtthInput input, bool isLikelyFinal)
    {
        var findings = new Findings();
        var premises = input.Ground is { } ground ? OnGround(ground) : OnCentreLines(input.Town);
        bool isRepair = premises.Earlier.IsRepaired;
        var plan = RunStages(premises, isRepair ? cableMethod : CableMethod.Quick, findings);
        var built = plan.IsSearchedWhole
            ? stages.Run(FtthStages.Total, share: 1, budget => Improve(plan, isLikelyFinal, budget))
            : BuiltPlan.Build(plan, options);

        areas?.Report(built.Plan.Cabinets, findings);
        return built with { Plan = built.Plan with { Findings = findings } };
    }

    /// <summary>Finds the bounds, and lays the cables again if the planner has asked for another method.</summary>
    public FinishedPlan Finish(BuiltPlan built)
    {
        var plan = built.Plan;
        bool laysAgain = cableMethod != CableMethod.Quick && !plan.Earlier.IsRepaired;
        var bounds = built.Bounds
            ?? stages.Run(FtthStages.Total, share: 0.5, budget => RouteBounds.Compute(plan, options, budget));
        long trenchBound = bounds.Trenches
            ?? stages.Run(FtthStages.Trenches, share: 0.5, budget => TrenchBound.ForEstimate(plan, budget));
        if (!laysAgain)
            return new FinishedPlan(built, trenchBound, bounds.Whole);

        var trees = plan.Cables.Trees.Select(tree => tree.Edges.ToArray());
        var laid = stages.Run(FtthStages.Cables, CableStage.TimeShare(options), budget =>
            new CableRouter(plan.Premises, options).Rewire(plan, trees, cableMethod, budget)
        );
        return new FinishedPlan(BuiltPlan.Build(laid, options), trenchBound, bounds.Whole);
    }

    private Premises OnCentreLines(Town town)
    {
        var earlier = new EarlierLayout(town, site => [town.Roads.SiteNodes[site]], options);
        return new Premises(town, options, tree: null, earlier);
    }

    private Premises OnGround(TownGround ground)
    {
        var earlier = new EarlierLayout(ground.Town, site => ground.Entries[site], options);
        var tree = stages.Run(FtthStages.Trenches, share: 0.5, budget =>
            LeadInStage.Solve(ground, earlier, options, budget.LimitedToUsualSteps())
        );
        return new Premises(tree.Town, options, tree, earlier);
    }

    private BuiltPlan Improve(FtthPlan plan, bool findsBounds, SearchBudget budget)
    {
        var first = new Lazy<BuiltPlan>(() => BuiltPlan.Build(plan, options));
        RouteBounds? PriceAndBound()
        {
            _ = first.Value;
            return findsBounds ? RouteBounds.Compute(plan, options, budget.Share(0.4) with { Threads = 1 }) : null;
        }

        BuiltPlan Search() =>
            budget.IsSpent()
                ? first.Value
                : new WholeSearch(new WholeModel(plan, areas, options, budget), options).Improve(first, budget);

        var (bounds, best) = Trials.Both(budget, PriceAndBound, Search);
        return best with { Bounds = bounds };
    }

    private FtthPlan RunStages(Premises premises, CableMethod laying, Findings findings)
    {
        var town = premises.Town;
        var kept = stages.Run(FtthStages.Drops, share: 1, _ => new KeptPoints(premises, areas, options));
        var demand = stages.Run(FtthStages.Cabinets, share: 0.3, budget =>
            DemandParts.Divide(premises, kept, options, findings, budget)
        );
        var points = stages.Run(FtthStages.Drops, share: 0.4, budget =>
            kept.Points.Concat(PointStage.Solve(premises, demand, options, budget)).ToList()
        );
        var cabinets = stages.Run(FtthStages.Cabinets, share: 0.6, budget =>
            CabinetStage.Solve(premises, areas, points, options, budget)
        );

        var cables = CablePlan.Start(town, cabinets, premises.Earlier, options);
        bool keepsCables = cables.HasCables;
        var router = new CableRouter(premises, options);
        var routes = stages.Run(FtthStages.Trenches, share: 0.8, budget =>
            router.Route(cabinets, cables, givenTrees: [], budget)
        );
        var solved = stages.Run(FtthStages.Cables, share: 0.8, budget =>
            router.Lay(cables, routes, keepsCables, laying, budget)
        );
        return new FtthPlan(town, premises.Tree?.Ground, premises, cabinets, cables, solved)
        {
            KeepsCables = keepsCables,
        };
    }
}
