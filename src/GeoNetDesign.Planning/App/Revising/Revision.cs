using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Revising;

/// <summary>
/// Chooses between repairing the design that is revised, and designing afresh. A job without one is a single search.
/// </summary>
internal sealed class Revision(Chain chain, DesignContext context)
{
    private readonly ExistingPlant plant = context.Plant;

    private bool IsSteered => chain.Description.SteeredStages.Count > 0;

    public ChainResult Search(SearchBudget budget)
    {
        var result = plant.From is { } from ? Revise(from, budget) : Attempt.Run(chain, context, budget).Result;
        if (IsSteered && plant.Phases.Count > 0)
            result = new Unedited(chain, context).AsLaterPhase(result) ?? result;

        result = chain.Appraise(result, context);
        result = result with
        {
            Network = result.Network with { Problems = MarkedProblem.Number(context.Findings.Problems) },
        };
        return plant.From is null ? result : ChangeReport.AddTo(result, plant.From, chain, context);
    }

    private ChainResult Revise(EarlierDesign from, SearchBudget budget)
    {
        // Under the same prices and rules, a few edits leave a full redesign nothing much to gain.
        bool needsBoth = IsSteered || context.Job.IsAfresh || !from.HasSameRules(context.Settings);
        if (!needsBoth)
            return Attempt.Run(chain, context with { Plant = plant.ForRepair() }, budget).Result;

        var afresh = RunQuietly(plant, budget.Share(2.0 / 3));
        var repaired = RunQuietly(plant.ForRepair(), RepairBudget(budget));
        var kept = IsSteered ? new Unedited(chain, repaired.Context).AsRevision(repaired.Result) : null;
        repaired = repaired with { Result = kept ?? WithBoundsOf(afresh.Result, repaired.Result) };

        var chosen = IsBetter(afresh, repaired) ? afresh : repaired;
        context.Findings.AddAll(chosen.Context.Findings);
        context.Inputs.AddRange(chosen.Context.Inputs.Skip(context.Inputs.Count));
        Explain(afresh, repaired, isAfreshChosen: ReferenceEquals(chosen, afresh));
        return chosen.Result;
    }

    /// <summary>After Ctrl-C the repair still has to be made, but without any search.</summary>
    private static SearchBudget RepairBudget(SearchBudget budget) =>
        budget.Hurry.IsCancellationRequested
            ? budget with
            {
                Hurry = default,
                TimeLimit = TimeSpan.Zero,
            }
            : budget.Share(1);

    /// <summary>Only the attempt that is chosen is heard, or one that fails.</summary>
    private Attempt RunQuietly(ExistingPlant own, SearchBudget budget)
    {
        var quiet = new DesignContext(context.Job, own, [.. context.Inputs], new Findings());
        try
        {
            return Attempt.Run(chain, quiet, budget);
        }
        catch (Exception failure) when (failure is InputException or NoDesignException)
        {
            context.Findings.AddAll(quiet.Findings);
            throw;
        }
    }

    private bool IsBetter(Attempt afresh, Attempt repaired)
    {
        if (afresh.Unserved != repaired.Unserved)
            return afresh.Unserved < repaired.Unserved;
        double threshold = context.Job.IsAfresh ? 0 : context.Settings.Get(PlantSettings.Threshold);
        return afresh.CostForTheSameAs(repaired) < (1 - threshold) * repaired.Cost;
    }

    private ChainResult WithBoundsOf(ChainResult afresh, ChainResult repaired)
    {
        StageResult Bounded(StageResult stage)
        {
            if (!chain.Description.SteeredStages.Contains(stage.Stage.Name))
                return stage;
            var same = afresh.Stages.Append(afresh.Total).FirstOrDefault(other => other?.Stage == stage.Stage);
            return stage with { LowerBound = same?.LowerBound is { } bound ? Math.Min(bound, stage.Cost) : null };
        }

        return repaired with
        {
            Stages = [.. repaired.Stages.Select(Bounded)],
            Total = repaired.Total is { } total ? Bounded(total) : null,
        };
    }

    private void Explain(Attempt afresh, Attempt repaired, bool isAfreshChosen)
    {
        double saving = repaired.Cost - afresh.CostForTheSameAs(repaired);
        string saves = $"saves {saving:N0} ({saving / Math.Max(1, repaired.Cost):0.0%})";
        if (isAfreshChosen && afresh.Unserved < repaired.Unserved)
            context.Findings.Warn("This is a full redesign, since that serves more sites than a repair.");
        else if (isAfreshChosen && !context.Job.IsAfresh)
            context.Findings.Warn($"This is a full redesign, since that {saves}. Raise revise.threshold to keep more.");
        else if (!isAfreshChosen && context.Job.IsAfresh)
            context.Findings.Note("A full redesign is no cheaper than the earlier design, which is kept and repaired.");
        else if (!isAfreshChosen && saving >= 1)
            context.Findings.Note(
                $"A full redesign with --afresh {saves}, and may change anything that is not locked."
            );
    }
}
