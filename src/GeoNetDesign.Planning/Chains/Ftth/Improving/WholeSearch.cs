using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Pon;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Improving;

/// <summary>
/// Looks back over all stages at once. Each round anneals the best layout so far. Its cables are then laid exactly, and
/// the design is built and priced in full. It is kept only if that true total is lower.
/// </summary>
internal sealed class WholeSearch(WholeModel model, FtthOptions options)
{
    // Without a time limit there is one round. A city gets fewer moves for each point than a town.
    private const long MovesPerPoint = 30;
    private const long LeastMoves = 3_000;
    private const long MostMoves = 300_000;

    // With one, each round is so many times as long as the last, until this many in a row have gained nothing.
    private const int Growth = 4;
    private const int MostIdleRounds = 2;

    // A round keeps back this share of its time for pricing.
    private const double AnnealingShare = 0.9;

    public BuiltPlan Improve(Lazy<BuiltPlan> first, SearchBudget budget)
    {
        var layout = model.Start;
        long moves = Math.Clamp(
            MovesPerPoint * layout.Cabinets.Sum(cabinet => cabinet.Points.Count),
            LeastMoves,
            MostMoves
        );
        BuiltPlan? best = null;
        int idleRounds = 0;
        for (int round = 0; idleRounds < MostIdleRounds && !budget.IsSpent(); round++)
        {
            var own = budget.Share(AnnealingShare);
            var annealed = PonAnnealing.Improve(
                model.Problem,
                layout,
                moves,
                new SeededRandom(budget.Seed, round),
                own
            );
            var built = ReferenceEquals(annealed.Solution, layout) ? null : TryBuild(annealed.Solution, budget);
            best ??= first.Value;

            idleRounds++;
            if (built is not null && built.IsBetterThan(best))
            {
                best = built;
                layout = annealed.Solution;
                idleRounds = 0;
            }
            if (!budget.FillsTime)
                break;

            // A round that would leave too little for the next takes all the time.
            bool isLast = budget.TimeLeft < own.Elapsed * Growth * Growth;
            moves = isLast ? moves * Growth * Growth : moves * Growth;
        }
        return best ?? first.Value;
    }

    private BuiltPlan? TryBuild(PonLayout layout, SearchBudget budget)
    {
        try
        {
            return BuiltPlan.Build(model.ToPlan(layout, budget with { Progress = null }), options);
        }
        catch (NoDesignException)
        {
            // The search does not know a duct's free ways, and may have filled one that cannot be dug anew.
            return null;
        }
    }
}
