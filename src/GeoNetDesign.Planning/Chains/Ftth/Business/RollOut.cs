using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model.Business;
using GeoNetDesign.Solvers.Prizes;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>
/// Puts the cabinets in order of value for money, and into years. Each is appraised with a share of the works that it
/// needs, and takes from the budget the whole of those that are not built yet. Either way they add up to the design.
/// </summary>
internal sealed class RollOut
{
    private readonly CostLayout layout;
    private readonly BusinessTerms terms;
    private readonly List<CabinetNeeds> cabinets;

    // By work, the weights of the cabinets that need it.
    private readonly double[] users;

    // For each unit of weight, the cost that no cabinet needs, such as that of an empty trench that is locked.
    private readonly Outlay overhead;

    public RollOut(CostLayout layout, NewHomes homes, Outlay total, BusinessTerms terms)
    {
        this.layout = layout;
        this.terms = terms;
        cabinets = CabinetNeeds.List(layout, homes);
        users = new double[layout.Works.Count];
        foreach (var cabinet in cabinets)
        {
            foreach (int work in cabinet.Works)
                users[work] += WeightOf(cabinet);
        }

        var own = Outlay.Sum(cabinets.Select(cabinet => cabinet.Own));
        var needed = Outlay.Sum(layout.Works.Where((_, work) => users[work] > 0));
        overhead = cabinets.Count > 0 ? (total - own - needed) * (1 / cabinets.Sum(WeightOf)) : default;
    }

    /// <summary>A cabinet of an earlier phase that gains no home and needs nothing is left out.</summary>
    public List<RollOutStep> Schedule(YearlyBudgets budgets)
    {
        List<RollOutStep> steps = [];
        HashSet<int> builtWorks = [];
        double invested = 0;
        double mostInvested = 0;
        foreach (var cabinet in Order())
        {
            var shares = cabinet.Works.Select(work => ShareOf(work, cabinet));
            var appraisal = terms.Appraise(cabinet.Homes, OutlayOf(cabinet, shares));
            var newWorks = cabinet.Works.Where(work => !builtWorks.Contains(work));
            var built = OutlayOf(cabinet, newWorks.Select(work => layout.Works[work]));
            builtWorks.UnionWith(cabinet.Works);
            if (cabinet.Homes == 0 && built.Total < 0.005)
                continue;

            // A subsidy can exceed a cabinet's cost, and that must not bring it before those that it follows.
            double investment = terms.Investment(cabinet.Homes, built);
            invested += investment;
            mostInvested = Math.Max(mostInvested, invested);
            steps.Add(
                new RollOutStep(cabinet.Cabinet.Id, appraisal, built, investment, budgets.YearThatCovers(mostInvested))
            );
        }
        return steps;
    }

    /// <summary>Works are shared by homes. A cabinet without new ones bears only what no other needs.</summary>
    private static double WeightOf(CabinetNeeds cabinet) => Math.Max(cabinet.Homes, 1e-15);

    private Outlay ShareOf(int work, CabinetNeeds cabinet) => layout.Works[work] * (WeightOf(cabinet) / users[work]);

    private Outlay OutlayOf(CabinetNeeds cabinet, IEnumerable<Outlay> works) =>
        cabinet.Own + Outlay.Sum(works) + overhead * WeightOf(cabinet);

    /// <summary>
    /// Every home is worth the same, so value for money is homes for money. Ranking the feeder's trenches as a tree
    /// lets the cabinets behind a long trench justify it together, where none would alone.
    /// </summary>
    private IEnumerable<CabinetNeeds> Order()
    {
        var forest = layout.Trenches;
        int nodeCount = forest.Parents.Count;
        double CostOfTrench(int trench) => trench == TrenchForest.None ? 0 : terms.Spending(layout.Works[trench]);

        int[] parents = [.. forest.Parents, .. cabinets.Select(cabinet => forest.FindNode(cabinet.Cabinet.Node))];
        double[] costs = [.. forest.UpTrenches.Select(CostOfTrench), .. cabinets.Select(CostBesideFeederTrenches)];
        double[] weights = [.. new double[nodeCount], .. cabinets.Select(cabinet => (double)cabinet.Homes)];
        var ranking = new TreeRanking(parents, costs, weights);
        return ranking.Order.Where(item => item >= nodeCount).Select(item => cabinets[item - nodeCount]);
    }

    /// <summary>Any other trench counts in full, as it has to be dug if the cabinet is the first to need it.</summary>
    private double CostBesideFeederTrenches(CabinetNeeds cabinet)
    {
        var others = cabinet.Works.Except(layout.Trenches.WayBack(cabinet.Cabinet.Node));
        var outlays = others.Select(work => layout.IsTrench(work) ? layout.Works[work] : ShareOf(work, cabinet));
        return terms.Spending(cabinet.Own + Outlay.Sum(outlays));
    }
}
