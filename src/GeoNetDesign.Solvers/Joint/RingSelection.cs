using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Spends a budget on protection, greedily. A link between two places of the network closes a ring and protects
/// whatever lies on that, so links are bought in the order of their worth for the money. The cost limit always holds.
/// </summary>
internal sealed class RingSelection
{
    // Rings that are nearly as good as the best are bought with it, before all are weighed anew.
    private const double NearlyAsGood = 0.7;

    // Once a ring is closed, a spare path for at most this part of its price is taken without looking further.
    private const int NegligiblePartOfRing = 20;
    private const int MostFailures = 40;

    private readonly BackboneState state;
    private readonly SpareRouter router;
    private readonly IReadOnlyList<ProtectionTarget> targets;
    private readonly long mostCost;
    private readonly SearchBudget budget;
    private readonly HashSet<int> refusedEdges = [];
    private readonly HashSet<ProtectionTarget> unwinnable;
    private int failures;

    private RingSelection(
        BackboneState state,
        IReadOnlyList<ProtectionTarget> targets,
        long mostCost,
        SearchBudget budget
    )
    {
        this.state = state;
        this.targets = targets;
        this.mostCost = mostCost;
        this.budget = budget;
        router = new SpareRouter(state, new PathRouter(state));
        unwinnable = [.. targets.Where(target => target.Circuits.Any(HasUnavoidableEdge))];
    }

    /// <summary>The paths, by slot, with as much protection as was found within a total cost.</summary>
    public static Leg[][] Spend(
        JointBackboneProblem problem,
        Leg[][] paths,
        IReadOnlyList<ProtectionTarget> targets,
        long mostCost,
        SearchBudget budget
    )
    {
        var state = new BackboneState(problem, paths);
        new RingSelection(state, targets, mostCost, budget).BuyRings();
        return [.. state.Paths];
    }

    private void BuyRings()
    {
        long firstCost = state.Cost;
        while (MayGoOn())
        {
            long cost = state.Cost;
            budget.Report(RunActivity.Protecting, (double)(cost - firstCost) / Math.Max(1, mostCost - firstCost));

            var pieces = new BridgeTree(state.Problem.Graph, state.Trenches.IsInUse);
            var open = targets.Where(target => !unwinnable.Contains(target) && !IsWon(target));
            var offers = new RingRanking(state, pieces, open, moneyLeft: mostCost - cost).Rank(refusedEdges);
            if (offers.Count == 0)
                return;
            BuyBest(offers, pieces);
        }
    }

    private bool MayGoOn() => failures < MostFailures && !budget.IsSpent();

    private void BuyBest(List<RingOffer> offers, BridgeTree pieces)
    {
        double leastWorthForMoney = NearlyAsGood * offers[0].WorthForMoney;
        HashSet<int> takenPieces = [];
        List<int> ring = [];
        foreach (var offer in offers)
        {
            if (offer.WorthForMoney < leastWorthForMoney || !MayGoOn())
                return;

            // Two rings may meet in one piece, which is mostly the core, and still be weighed apart.
            pieces.TryListPieces(offer.Link.From, offer.Link.To, ring);
            if (ring.Count(takenPieces.Contains) > 1 || offer.Targets.Exists(IsWon))
                continue;
            takenPieces.UnionWith(ring);
            if (!TryBuy(offer))
                Refuse(offer);
        }
    }

    /// <summary>Protects the offer's targets one by one, as far as the money goes. False if none is won.</summary>
    private bool TryBuy(RingOffer offer)
    {
        bool isAnyWon = false;
        foreach (var target in offer.Targets.TakeWhile(_ => !budget.IsSpent()))
        {
            long goodEnough = isAnyWon ? offer.Link.Price / NegligiblePartOfRing : 0;
            bool isRouted = TryProtect(target, goodEnough);
            if (!isRouted)
                unwinnable.Add(target);
            if (isRouted && state.Cost <= mostCost)
                isAnyWon = true;
            else
                state.Undo();
            state.Commit();

            // The first target pays for the ring, so if that is too dear the others are too.
            if (isRouted && !isAnyWon)
                break;
        }
        return isAnyWon;
    }

    private bool TryProtect(ProtectionTarget target, long goodEnough)
    {
        foreach (int circuit in target.Circuits)
        {
            if (IsProtected(circuit))
                continue;

            // A budget buys only full protection, which two paths side by side do not give.
            if (!router.TryProtect(circuit, goodEnough) || state.Problem.ExposureOf(circuit, state.Paths) > 0)
                return false;
        }
        return true;
    }

    private void Refuse(RingOffer offer)
    {
        failures++;
        if (offer.Link.IsNeeded)
            refusedEdges.Add(offer.Link.Edge);
        else
            unwinnable.Add(offer.Targets[0]);
    }

    private bool HasUnavoidableEdge(int circuit) => router.Unavoidable.For(circuit).Count > 0;

    private bool IsProtected(int circuit) =>
        state.Paths[PathSlots.Spare(circuit)].Length > 0 || state.Paths[PathSlots.Main(circuit)].Length == 0;

    private bool IsWon(ProtectionTarget target) => target.Circuits.All(IsProtected);
}
