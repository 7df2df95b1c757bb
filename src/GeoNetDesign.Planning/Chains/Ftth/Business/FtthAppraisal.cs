using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>Says what a finished FTTH network is worth: site by site, cabinet by cabinet, and as a whole.</summary>
internal static class FtthAppraisal
{
    public static ChainResult AddTo(ChainResult result, DesignContext context)
    {
        var settings = context.Settings;
        var network = (FtthNetwork)result.Network;
        var layout = new CostLayout(network);
        var newHomes = new NewHomes(network, context.Plant.Phases);
        TellOfEarlierHomes(network.Homes.Count - newHomes.Count, context);

        // What a phase without new homes costs can only be for the homes that it has.
        var payingHomes = newHomes.Count > 0 ? newHomes : new NewHomes(network, earlierPhases: []);
        double thinnestCable = settings.Get(FtthSettings.Cables).Min(cable => cable.CostPerMetre);
        var priced = network with { Sites = HomePrices.Assign(layout, payingHomes, thinnestCable) };
        Outliers.Report(priced, payingHomes.Count, settings.Get(BusinessSettings.OutlierFactor), context.Findings);

        var terms = BusinessTerms.From(settings);
        double toConnect = network.CostToConnect() ?? 0;
        var total = new Outlay(network.TotalCost - toConnect, toConnect);
        var budgets = new YearlyBudgets(settings.Get(BusinessSettings.YearlyBudgets));
        var rollOut = new RollOut(layout, newHomes, total, terms).Schedule(budgets);

        var business = new BusinessCase(
            terms.Appraise(newHomes.Count, total),
            rollOut,
            CoverageCurve.Trace(priced.Sites)
        );
        return result with { Network = priced, Business = business };
    }

    private static void TellOfEarlierHomes(int count, DesignContext context)
    {
        if (count > 0)
            context.Findings.Note(
                $"The business case leaves out the homes that an earlier phase has passed: {count:N0}."
            );
    }
}
