using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>
/// Decides whom to serve, for any chain. It designs for all sites, fits a simple model to that, chooses in the model,
/// and designs for the choice.
/// </summary>
internal sealed class CoverageSearch<TDesign>(
    ICoverageChain<TDesign> chain,
    CoverageGoal goal,
    SiteStanding standing,
    StageRunner stages,
    Findings findings
)
{
    private const int Refits = 2;

    private readonly ChoiceDesigner<TDesign> designer = new(chain, goal, standing.Weights, stages);

    private double Budget => goal.Budget ?? double.PositiveInfinity;

    public Covered<TDesign> Run()
    {
        var forAll = designer.ForAll;
        var model = chain.Describe(forAll.Design);
        bool allFit = (goal with { Budget = null }).ServesAll && forAll.Cost <= Budget;
        if (model.Sites.Count == 0 || (allFit && standing.Earlier is not { LeftOut.Count: > 0 }))
            return Report(forAll);

        var chooser = designer.Fit(model, standing);
        return Report(standing.Earlier is { } earlier ? Revise(earlier, chooser) : Choose(chooser));
    }

    /// <summary>
    /// The earlier choice stays if it can. Otherwise it only grows to the share, or shrinks to the budget.
    /// </summary>
    private ChosenDesign<TDesign> Revise(EarlierChoice earlier, SiteChooser chooser)
    {
        var choice = designer.InModel(budget => chooser.Keep(earlier, budget));
        var kept = designer.Design(choice, chooser, timeShare: 0.5);
        if (kept is null)
            return Choose(chooser);
        if (kept.Cost > Budget)
        {
            findings.Warn("The sites that were served no longer fit the budget, so the dearest are left out.");
            return Choose(designer.Fit(chooser.Model, standing with { Barred = earlier.LeftOut }));
        }

        double attainable = Math.Min(chooser.WantedWeight, designer.ForAll.Weight);
        if (goal.Share >= 1 || goal.Budget is not null || kept.Weight >= attainable)
            return kept;
        var required = standing.Required.Union(earlier.Served).ToHashSet();
        return Choose(designer.Fit(chooser.Model, standing with { Required = required }));
    }

    private ChosenDesign<TDesign> Choose(SiteChooser chooser)
    {
        if (goal.Budget is { } budget)
            return new BudgetSearch<TDesign>(designer, chooser, budget).Run();

        int refits = chooser.Model.IsWorthRefitting ? Refits : 0;
        var best = ChooseAndDesign(chooser, timeShare: 1.0 / (refits + 1)) ?? throw goal.NothingIsWorthServing();
        var last = best;
        for (; refits > 0 && last is { LeftOut.Count: > 0 } && designer.HasTimeLeft; refits--)
        {
            chooser = designer.Refit(chooser, last);
            last = ChooseAndDesign(chooser, timeShare: 1.0 / refits);
            if (last is not null && IsBetter(last, best, chooser.WantedWeight))
                best = last;
        }

        bool onlyValueLimits = goal.Business is not null && (goal with { Business = null }).ServesAll;
        return onlyValueLimits && ValueOf(designer.ForAll) > ValueOf(best) ? designer.ForAll : best;
    }

    private ChosenDesign<TDesign>? ChooseAndDesign(SiteChooser chooser, double timeShare)
    {
        var choice = designer.InModel(budget => chooser.Choose(costLimit: double.PositiveInfinity, budget));
        return designer.Design(choice, chooser, timeShare);
    }

    private bool IsBetter(ChosenDesign<TDesign> one, ChosenDesign<TDesign> other, double wantedWeight)
    {
        if (goal.Share < 1 && Math.Max(one.Weight, other.Weight) >= wantedWeight)
            return one.Weight >= wantedWeight && (other.Weight < wantedWeight || one.Cost < other.Cost);
        if (goal.MaxPrice is { } price)
            return price * one.Weight - one.Cost > price * other.Weight - other.Cost;
        return goal.Business is not null && ValueOf(one) > ValueOf(other);
    }

    private double ValueOf(ChosenDesign<TDesign> chosen) =>
        goal.Business!.Appraise((int)chosen.Weight, chosen.Outlay).NetPresentValue;

    private Covered<TDesign> Report(ChosenDesign<TDesign> chosen)
    {
        double total = standing.Weights.Sum();
        double share = total > 0 ? chosen.Weight / total : 1;
        findings.Note(
            $"The design serves {chosen.Weight:N0} of {total:N0} {goal.Unit} ({share:0.0%}), and leaves out "
                + $"{Spelling.Count(chosen.LeftOut.Count, "site")} by choice."
        );
        if (goal.Share < 1 && chosen.Weight < goal.WeightWanted(total))
        {
            findings.Warn(
                $"The design falls short of {goal.Share:0.##%} of the {goal.Unit}. "
                    + "The field reason of the sites says what keeps each one out."
            );
        }

        Figure[] figures =
        [
            new("share", Math.Round(share, 6)),
            new("weight_served", chosen.Weight),
            new("weight", total),
            new("sites_left_out", chosen.LeftOut.Count),
        ];
        return new Covered<TDesign>(chosen.Design, chosen.LeftOut)
        {
            Figures = [Figure.Group("coverage", figures)],
            Weight = chosen.Weight,
        };
    }
}
