using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>Chooses technologies and cables for a routed network. One that cannot be equipped is repaired.</summary>
internal sealed class EquipStage(
    BackboneInput input,
    JointBackboneProblem problem,
    Traffic traffic,
    RelayNetwork network
)
{
    /// <summary>
    /// The leased edges that the network as routed had too many fibres for, or all that it used if it could not be
    /// equipped at all.
    /// </summary>
    public HashSet<int> Overloaded { get; } = [];

    public EquippedTraffic Solve(EquipMethod method, SearchBudget budget)
    {
        var choice = new EquipChoice(input, problem, traffic, network);
        choice.Search(method, budget);

        // The best method compares the choices with a quicker one, so the winner is equipped again.
        var best = choice.Best;
        if (best is not null && method == EquipMethod.Best)
            best = Improve(best, budget);

        var flows = choice.ListFlows();
        if (best is null || !best.Plan.Solution.IsWithinLeases)
            best = Repair(choice.ChosenLayout(), best, flows, method, budget);
        return new EquippedTraffic(flows, best);
    }

    private static EquippedLayout Improve(EquippedLayout quick, SearchBudget budget)
    {
        var plan = EquipSolver.Solve(quick.Layout.Problem, EquipMethod.Best, budget.Share(1));
        if (plan.Cost > quick.Plan.Cost)
            plan = quick.Plan with { Method = plan.Method, LowerBound = plan.LowerBound };
        return quick with { Plan = plan };
    }

    /// <param name="layout">As it was routed.</param>
    /// <param name="overfilled">Its equipment, which overfills a lease. Null if none keeps the delay limit.</param>
    /// <param name="flows">By circuit.</param>
    /// <param name="method">How to equip the repaired layout.</param>
    /// <param name="budget">The time.</param>
    private EquippedLayout Repair(
        BackboneLayout layout,
        EquippedLayout? overfilled,
        TrafficFlow[] flows,
        EquipMethod method,
        SearchBudget budget
    )
    {
        if (overfilled is not null)
            NoteOverloadedLeases(overfilled);
        try
        {
            var ways = overfilled?.BuildPaths() ?? layout.Paths;
            var repaired = JointBackboneSolver.Repair(layout.JointProblem, ways, budget);
            return new BackboneLayout(layout.JointProblem, [.. repaired.Paths]).Reequip(method, budget.Share(1));
        }
        catch (InfeasibleException infeasible)
        {
            if (overfilled is null)
                Overloaded.UnionWith(network.Edges.Where(edge => problem.InPlaceOn(edge).IsLeased));
            throw BeyondRepair(flows[infeasible.Demand]);
        }
    }

    private void NoteOverloadedLeases(EquippedLayout equipped)
    {
        var layout = equipped.Layout;
        foreach (var (run, stretch) in layout.Stretches.Zip(layout.Problem.Stretches))
        {
            long fibres = stretch.Links.Sum(span => equipped.Plan.Solution.Fibres[span]);
            if (stretch.InPlace.Excess(fibres) > 0)
                Overloaded.UnionWith(run.Edges);
        }
    }

    private NoDesignException BeyondRepair(TrafficFlow flow)
    {
        bool hasRadio = flow.Delay > 0;
        bool hasLeases = problem.HasLeases();
        string withRadio = hasRadio ? " with its radio link" : "";
        string andStrands = hasLeases ? " and the leases' strands" : "";
        string moreStrands = hasLeases ? "more strands or " : "";
        string withoutRadio = hasRadio ? ", or do without radio" : "";
        return new NoDesignException(
            "No route and technologies were found that keep the connection "
                + $"from {traffic.Sites[flow.From]} to {traffic.Sites[flow.To]} "
                + $"within the delay limit of {input.Catalogue.MaxDelay}{withRadio}{andStrands}. "
                + $"Raise equip.max_delay or the reach, or offer {moreStrands}equipment with less delay{withoutRadio}."
        );
    }
}
