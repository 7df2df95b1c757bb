using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Model.Business;
using GeoNetDesign.Solvers.Prizes;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>
/// Decides whom to serve, for any chain. It designs for all sites, fits a simple model to that, chooses in the model,
/// and designs for the choice. A budget holds for the true total, so it may take several designs to fill.
/// </summary>
internal sealed class CoverageSearch<TDesign>(
    ICoverageChain<TDesign> chain,
    CoverageGoal goal,
    SiteStanding standing,
    StageRunner stages,
    Findings findings
)
    where TDesign : class
{
    // A design that leaves no more than this share of the budget is good enough. The search aims at half of it.
    private const double BudgetSlack = 0.004;
    private const int UsualTries = 4;
    private const int Refits = 2;
    private const int MostTries = 30;

    private static readonly Stage Choosing = new("coverage", "whom to serve");

    private double Budget => goal.Budget ?? double.PositiveInfinity;

    public Covered<TDesign> Run()
    {
        var forAll = Measure(stages.Briefly(share: 0.25, () => chain.Design(new Dictionary<int, string>())), []);
        var model = chain.Describe(forAll.Design);
        bool onlyBudgetLimits = (goal with { Budget = null }).ServesAll;
        if (
            model.Sites.Count == 0
            || (onlyBudgetLimits && forAll.Cost <= Budget && standing.LeftOutBefore is not { Count: > 0 })
        )
            return Report(forAll);

        var chooser = InModel(budget => new SiteChooser(model, forAll.Cost, goal, standing, budget));
        var best = KeepEarlier(chooser, forAll) ?? ChooseAnew(chooser, forAll);
        return Report(best);
    }

    private T InModel<T>(Func<SearchBudget, T> work) =>
        stages.Run(Choosing, share: 0.2, budget => work(budget.LimitedToUsualSteps() with { Progress = null }));

    /// <summary>Null unless a revision can keep its choice within the share and the budget.</summary>
    private Outcome? KeepEarlier(SiteChooser chooser, Outcome forAll)
    {
        if (standing.LeftOutBefore is not { } leftOutBefore)
            return null;
        var choice = InModel(budget => chooser.KeepEarlier(leftOutBefore, budget));
        var kept = Design(choice, chooser, forAll, timeShare: 0.5);
        bool hasShare =
            goal.Share >= 1 || goal.Budget is not null || kept?.Weight >= Math.Min(chooser.WantedWeight, forAll.Weight);
        if (kept is not null && hasShare && kept.Cost <= Budget)
            return kept;
        findings.Warn("The earlier choice of sites no longer keeps the share or the budget, so they are chosen anew.");
        return null;
    }

    private Outcome ChooseAnew(SiteChooser chooser, Outcome forAll)
    {
        if (goal.Budget is { } budget)
            return FillBudget(budget, chooser, forAll);

        var chosen = ChooseAndDesign(chooser, forAll, timeShare: 0.4) ?? throw NothingIsWorthIt();
        var best = chosen;
        for (int round = 0; round < Refits && chosen is { LeftOut.Count: > 0 } && !stages.Search.IsSpent(); round++)
        {
            if (Refit(chooser, chosen, forAll) is not { } refitted)
                break;
            chooser = refitted;
            chosen = ChooseAndDesign(chooser, forAll, timeShare: 1.0 / (Refits - round));

            if (chosen is not null && IsBetter(chosen, best, chooser.WantedWeight))
                best = chosen;
        }

        bool onlyValueLimits = goal.Business is not null && (goal with { Business = null }).ServesAll;
        return onlyValueLimits && ValueOf(forAll) > ValueOf(best) ? forAll : best;
    }

    private SiteChooser? Refit(SiteChooser chooser, Outcome outcome, Outcome forAll) =>
        chain.Refit(chooser.Model, outcome.Design) is { } model
            ? InModel(budget => new SiteChooser(model, forAll.Cost, goal, standing, budget))
            : null;

    private Outcome? ChooseAndDesign(SiteChooser chooser, Outcome forAll, double timeShare) =>
        Design(InModel(own => chooser.Choose(double.PositiveInfinity, own)), chooser, forAll, timeShare);

    private bool IsBetter(Outcome one, Outcome other, double wantedWeight)
    {
        if (goal.Share < 1 && Math.Max(one.Weight, other.Weight) >= wantedWeight)
            return one.Weight >= wantedWeight && (other.Weight < wantedWeight || one.Cost < other.Cost);
        if (goal.MaxPrice is { } price)
            return price * one.Weight - one.Cost > price * other.Weight - other.Cost;
        return goal.Business is not null && ValueOf(one) > ValueOf(other);
    }

    /// <summary>
    /// Corrects the limit in the model by what each design misses, between limits that are known to fit and not.
    /// </summary>
    private Outcome FillBudget(double budget, SiteChooser chooser, Outcome forAll)
    {
        double aim = budget * (1 - BudgetSlack / 2);
        double limit = aim;
        double fitting = 0;
        double failing = double.PositiveInfinity;
        double leastCost = forAll.Cost;
        Outcome? best = null;
        List<Tried> tried = [];
        for (int round = 0; round < MostTries && (best is null || tried.Count < UsualTries); round++)
        {
            var choice = InModel(own => chooser.Choose(limit, own));
            var known = tried.Find(each => each.IsChosen.SequenceEqual(choice.IsChosen));
            var outcome = known?.Outcome ?? Design(choice, chooser, forAll, timeShare: 0.4);
            if (known is null && outcome is not null)
                tried.Add(new Tried(choice.IsChosen, outcome));

            double modelled = choice.Sum.Cost / Units.PerMoney;
            leastCost = Math.Min(leastCost, outcome?.Cost ?? leastCost);
            if (outcome?.Cost > budget)
            {
                failing = Math.Min(limit, modelled);
            }
            else
            {
                fitting = limit;
                best = best is null || outcome?.Weight > best.Weight ? outcome : best;
                bool hasShare = goal.Share < 1 && outcome?.Weight >= chooser.WantedWeight;
                if (
                    hasShare
                    || outcome?.Cost >= budget * (1 - BudgetSlack)
                    || (known is not null && round >= 2 * UsualTries)
                )
                    break;
            }

            if (round == 0 && outcome is not null && Refit(chooser, outcome, forAll) is { } refitted)
            {
                // What was learnt of the limits holds for the first model only.
                chooser = refitted;
                fitting = 0;
                failing = double.PositiveInfinity;
            }

            double corrected = modelled + aim - (outcome?.Cost ?? 0);
            bool isNew = corrected > fitting && corrected < failing;
            limit = isNew ? corrected : Math.Min((fitting + failing) / 2, 1.1 * limit);
        }
        return best ?? throw BudgetTooSmall(budget, leastCost);
    }

    /// <summary>Null if the choice serves nobody.</summary>
    private Outcome? Design(Choice choice, SiteChooser chooser, Outcome forAll, double timeShare)
    {
        if (!chooser.ServesAny(choice))
            return null;
        var leftOut = chooser.ListLeftOut(choice);
        if (leftOut.Count == 0)
            return forAll;
        var reasons = leftOut.ToDictionary(site => site.Key, site => site.Value.Reason);
        return Measure(stages.Within(timeShare, () => chain.Design(reasons)), leftOut);
    }

    private Outcome Measure(TDesign design, Dictionary<int, LeftOutSite> leftOut)
    {
        var network = chain.NetworkOf(design);
        double weight = network.Sites.Zip(standing.Weights, (site, own) => site.IsServed ? own : 0).Sum();
        return new Outcome(design, leftOut, network.TotalCost, network.CostToConnect() ?? 0, weight);
    }

    private double ValueOf(Outcome outcome)
    {
        var outlay = new Outlay(outcome.Cost - outcome.ToConnect, outcome.ToConnect);
        return goal.Business!.Appraise((int)outcome.Weight, outlay).NetPresentValue;
    }

    private Covered<TDesign> Report(Outcome outcome)
    {
        double total = standing.Weights.Sum();
        double share = total > 0 ? outcome.Weight / total : 1;
        findings.Note(
            $"The design serves {outcome.Weight:N0} of {total:N0} {goal.Unit} ({share:0.0%}), and leaves out "
                + $"{Spelling.Count(outcome.LeftOut.Count, "site")} by choice."
        );
        if (goal.Share < 1 && share < goal.Share * (1 - 1e-9))
        {
            findings.Warn(
                $"The design falls short of {goal.Share:0.##%} of the {goal.Unit}. "
                    + "The field reason of the sites says what keeps each one out."
            );
        }

        Figure[] figures =
        [
            new("share", Math.Round(share, 6)),
            new("weight_served", outcome.Weight),
            new("weight", total),
            new("sites_left_out", outcome.LeftOut.Count),
        ];
        return new Covered<TDesign>(outcome.Design, outcome.LeftOut) { Figures = [Figure.Group("coverage", figures)] };
    }

    private NoDesignException NothingIsWorthIt() =>
        new(
            goal.Business is { } business
                ? $"No site is worth serving, as a home passed is worth {business.ValueOfAHomePassed:N0}. "
                    + "Check the section business of the settings, and any --max-cost-per-home."
                : $"No site can be served for {goal.MaxPrice:N0} a home. Raise --max-cost-per-home."
        );

    private NoDesignException BudgetTooSmall(double budget, double leastCost)
    {
        string what = standing.Required.Count > 0 ? ", with the sites that must be served," : "";
        return new NoDesignException(
            $"The budget of {budget:N0} is too small. The cheapest design that was found{what} costs {leastCost:N0}. "
                + "Raise --budget."
        );
    }

    private sealed record Outcome(
        TDesign Design,
        Dictionary<int, LeftOutSite> LeftOut,
        double Cost,
        double ToConnect,
        double Weight
    );

    private sealed record Tried(bool[] IsChosen, Outcome Outcome);
}
