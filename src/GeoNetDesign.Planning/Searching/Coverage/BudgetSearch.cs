using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Prizes;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>
/// Fills a budget, which holds for the true total and not for the model. It corrects the limit in the model by what
/// each design misses, and keeps it between the limits that are known to fit and to fail.
/// </summary>
internal sealed class BudgetSearch<TDesign>(ChoiceDesigner<TDesign> designer, SiteChooser chooser, double budget)
{
    // A design that leaves no more than this share of the budget is good enough.
    private const double Slack = 0.004;

    // Designs vary a little, so after a few of them the search settles for more slack, and later for any that fits.
    private const double WideSlack = 0.01;
    private const int UsualDesigns = 4;
    private const int UsualRounds = 10;
    private const int MostRounds = 30;
    private const double CautiousGrowth = 1.1;

    private readonly List<Tried> tried = [];
    private SiteChooser chooser = chooser;
    private ChosenDesign<TDesign>? best;
    private double fittingLimit;
    private double failingLimit = double.PositiveInfinity;

    /// <summary>Each design that has overrun the budget makes the next aim lower.</summary>
    private double Aim => budget * (1 - Slack / 4 * (1 + tried.Count(each => each.Design.Cost > budget)));

    /// <exception cref="NoDesignException">Nothing fits.</exception>
    public ChosenDesign<TDesign> Run()
    {
        double limit = Aim;
        for (int round = 0; round < MostRounds && !IsGoodEnough(round); round++)
        {
            var choice = designer.InModel(own => chooser.Choose(limit, own));
            var chosen = Try(choice);
            double modelled = choice.Sum.Cost / Units.PerMoney;

            if (round == 0 && chosen is not null && chooser.Model.IsWorthRefitting && !IsGoodEnough(round))
            {
                // What this design has missed by says nothing of the new model.
                chooser = designer.Refit(chooser, chosen);
                continue;
            }
            if (chosen?.Cost > budget)
                failingLimit = Math.Min(limit, modelled);
            else
                fittingLimit = limit;

            double corrected = modelled + Aim - (chosen?.Cost ?? 0);
            double between = Math.Min((fittingLimit + failingLimit) / 2, CautiousGrowth * limit);
            limit = corrected > fittingLimit && corrected < failingLimit ? corrected : between;
        }
        return best ?? throw TooSmall();
    }

    private bool IsGoodEnough(int rounds)
    {
        if (best is null)
            return false;
        double slack = tried.Count < UsualDesigns ? Slack : WideSlack;
        return best.Cost >= budget * (1 - slack) || best.Weight >= chooser.WantedWeight || rounds >= UsualRounds;
    }

    /// <summary>Null if the choice serves nobody.</summary>
    private ChosenDesign<TDesign>? Try(Choice choice)
    {
        if (tried.Find(each => each.IsChosen.SequenceEqual(choice.IsChosen)) is { } known)
            return known.Design;
        if (designer.Design(choice, chooser, timeShare: 0.4) is not { } chosen)
            return null;

        tried.Add(new Tried(choice.IsChosen, chosen));
        if (chosen.Cost <= budget && (best is null || chosen.Weight > best.Weight))
            best = chosen;
        return chosen;
    }

    private NoDesignException TooSmall()
    {
        if (chooser.AllowsNone)
            return chooser.Goal.NothingIsWorthServing();
        double least = tried.Select(each => each.Design).Append(designer.ForAll).Min(design => design.Cost);
        string proviso = chooser.Standing.Required.Count > 0 ? ", with the sites that must be served," : "";
        return new NoDesignException(
            $"The budget of {budget:N0} is too small. The cheapest design that was found{proviso} costs {least:N0}. "
                + "Raise --budget."
        );
    }

    private sealed record Tried(bool[] IsChosen, ChosenDesign<TDesign> Design);
}
