using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Searching;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Revising;

/// <summary>One run of a chain, complete with what is the same job in every chain.</summary>
/// <param name="Result">Its network has its problems and prohibitions, and is credited with the earlier phases.</param>
/// <param name="Context">What it has read, and what it has to tell.</param>
internal sealed record Attempt(ChainResult Result, DesignContext Context)
{
    public double Cost => Result.Network.TotalCost;

    /// <summary>The sites that cannot be served. Those that are left out by choice are no failure.</summary>
    public int Unserved =>
        Result.Network.CountSites(served: false) - Result.Network.Sites.Count(site => site.IsLeftOut);

    /// <summary>
    /// Its cost, scaled to as many homes as another has chosen. Under a budget, both cost about the same.
    /// </summary>
    public double CostForTheSameAs(Attempt other) =>
        Result.ChosenWeight is > 0 and double own && other.Result.ChosenWeight is > 0 and double others
            ? Cost * (others / own)
            : Cost;

    public static Attempt Run(Chain chain, DesignContext context, SearchBudget budget)
    {
        var findings = context.Findings;
        var result = findings.RunAndWarnOfFailures(budget, watched => chain.Design(context, new StageRunner(watched)));
        PrivateRoads.Report(result.Network.Trenches, result.Roads, findings);

        var network = Prohibitions.ListIn(result.Network, context.Plant);
        var credited = Reuse.Credit(network, context.Plant.Phases, chain.Pricing(context.Settings));
        double saving = network.TotalCost - credited.TotalCost;
        if (saving > 0)
        {
            findings.Note(
                $"Cables and equipment worth {saving:N0} are in place. "
                    + "The bill leaves them out, and the stages' costs and bounds count them."
            );
        }
        return new Attempt(result with { Network = credited }, context);
    }
}
