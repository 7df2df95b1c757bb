using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>The joint problem with the protection that the planner asks for.</summary>
/// <param name="Problem">Without an allowance, the circuits that need a spare route are marked in it.</param>
/// <param name="Allowance">What may be spent on protection, and on which circuits. Null without a budget.</param>
internal sealed record ProtectedProblem(JointBackboneProblem Problem, ProtectionBudget? Allowance)
{
    // Traffic of nothing is still worth protecting, after all else.
    private const double LeastWorth = 1e-6;

    public static ProtectedProblem Pose(BackboneInput input, StagedBackbone staged, Findings findings)
    {
        var protection = input.Protection;
        var targets = ListTargets(protection, staged.Traffic, staged.Flows);
        if (protection.IsChosen && targets.Count == 0)
        {
            findings.Warn(
                "Protection is asked for, but for no site that has a wired connection of its own, "
                    + "so nothing is protected. The first hub has none."
            );
        }
        bool keepsApart = targets.Count > 0 && protection.Separation > 0;
        var problem = staged.Problem with
        {
            Ground = keepsApart ? new RoadGround(input.Roads, protection.Separation) : null,
        };
        if (protection.BudgetShare is not { } share)
            return new ProtectedProblem(MarkProtected(problem, targets), Allowance: null);

        double radioCost = staged.Traffic.RadioLinks.Count * input.Catalogue.Radio.Cost;
        long costOutsideProblem = Units.ToMoneyUnits(input.SumFixedCosts() + radioCost);
        return new ProtectedProblem(problem, new ProtectionBudget(share, costOutsideProblem, targets));
    }

    /// <summary>For each site or pair to protect, its own traffic and the circuits that must have a spare.</summary>
    private static List<ProtectionTarget> ListTargets(Protection protection, Traffic traffic, TrafficFlow[] flows)
    {
        var uplinkCircuits = Enumerable.Range(traffic.Demands.Count, traffic.Uplinks.Count);
        var uplinkOfHub = uplinkCircuits.ToDictionary(circuit => flows[circuit].From);
        double[] ownGbps =
        [
            .. traffic.Demands.Select(demand => demand.Gbps),
            .. traffic.Uplinks.Select(uplink => uplink.Gbps),
        ];

        List<ProtectionTarget> targets = [];
        foreach (var (circuit, flow) in flows.Index())
        {
            if (!protection.Covers(flow.From, flow.To, traffic))
                continue;
            int[] circuits = uplinkOfHub.TryGetValue(flow.To, out int uplink) ? [uplink, circuit] : [circuit];
            targets.Add(new ProtectionTarget(Math.Max(LeastWorth, ownGbps[circuit]), circuits));
        }
        return targets;
    }

    private static JointBackboneProblem MarkProtected(JointBackboneProblem problem, List<ProtectionTarget> targets)
    {
        var wanted = targets.SelectMany(target => target.Circuits).ToHashSet();
        var circuits = problem.Circuits.Select((circuit, i) => circuit with { IsProtected = wanted.Contains(i) });
        return problem with { Circuits = [.. circuits] };
    }
}
