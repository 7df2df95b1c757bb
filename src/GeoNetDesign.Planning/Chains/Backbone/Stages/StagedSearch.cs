using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>
/// Designs a backbone in two stages, route and equip. With radio, the wired design is then pruned and routed anew for
/// as long as that saves. It is a heuristic, and each stage bounds only its own problem.
/// </summary>
internal sealed class StagedSearch
{
    private const int MostPrunings = 3;

    // These are shares of the time that is left.
    private const double ShareBeforePruning = 0.3;
    private const double ShareOfPruning = 0.6;
    private const double ShareWithoutLinks = 0.5;

    private readonly BackboneInput input;
    private readonly BackboneMethod method;
    private readonly JointBackboneProblem problem;

    private StagedSearch(BackboneInput input, BackboneMethod method)
    {
        this.input = input;
        this.method = method;
        problem = JointProblem.Pose(input);
    }

    public static StagedBackbone Solve(BackboneInput input, BackboneMethod method, SearchBudget budget)
    {
        var search = new StagedSearch(input, method);
        if (!input.Catalogue.Radio.IsOffered)
            return search.WireImported(budget.Share(1));

        var best = search.WireImported(budget.Share(ShareBeforePruning));
        for (int round = 0; round < MostPrunings && !budget.Hurry.IsCancellationRequested; round++)
        {
            var pruned = search.TryPrune(best, budget);
            if (pruned is null || search.CostWithLinks(pruned) >= search.CostWithLinks(best))
                break;
            best = pruned with { RoutingTime = best.RoutingTime + pruned.RoutingTime };
        }
        return best;
    }

    private long CostWithLinks(StagedBackbone staged) =>
        staged.Equipped.Cost + staged.Traffic.RadioLinks.Count * Units.ToMoneyUnits(input.Catalogue.Radio.Cost);

    private StagedBackbone Wire(Traffic traffic, SearchBudget budget) =>
        new WiredSearch(input, problem, traffic, method).Solve(budget);

    /// <summary>Wires the traffic as it was imported, with other radio hosts if the nearest would be late.</summary>
    private StagedBackbone WireImported(SearchBudget budget)
    {
        var traffic = input.Traffic;
        try
        {
            return Wire(traffic, budget);
        }
        catch (NoDesignException) when (traffic.RadioLinks.Count > 0)
        {
            var links = MoveToTimelyHosts(traffic, budget);
            if (links.SequenceEqual(traffic.RadioLinks))
                throw;
            return Wire(traffic with { RadioLinks = links }, budget);
        }
    }

    /// <summary>Only a design without the links shows which hosts can bear their delay.</summary>
    private RadioAssignment[] MoveToTimelyHosts(Traffic traffic, SearchBudget budget)
    {
        var withoutLinks = Wire(traffic with { RadioLinks = [] }, budget.Share(ShareWithoutLinks));
        var hosts = TimelyHosts.Find(input, withoutLinks);

        RadioAssignment Move(RadioAssignment link) =>
            link with
            {
                Host = hosts.FindFor(link.Guest).FirstOrDefault(link.Host),
            };

        return [.. traffic.RadioLinks.Select(Move)];
    }

    /// <summary>Null if no branch is worth cutting off, or if the rest then has no design.</summary>
    private StagedBackbone? TryPrune(StagedBackbone staged, SearchBudget budget)
    {
        if (RadioPruning.Prune(input, staged) is not { } traffic)
            return null;
        try
        {
            return Wire(traffic, budget.Share(ShareOfPruning));
        }
        catch (NoDesignException)
        {
            return null;
        }
    }
}
