using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>Takes a circuit's main and spare paths out of each other's corridor, as far as it finds a way.</summary>
internal sealed class SpareSeparation(BackboneState state, PathRouter router, SpareRouter spareRouter)
{
    private readonly long totalLength = state.Problem.Graph.TotalLength;

    /// <summary>The circuit must have both paths. The change can be undone.</summary>
    public void Separate(int circuit)
    {
        if (state.Problem.Ground is not { } ground)
            return;

        EdgeExposure[] Measure(PricedPair pair, PairSide side) =>
            side == PairSide.First
                ? ground.FindSideBySide(Leg.EdgesOf(pair.Main), Leg.EdgesOf(pair.Spare))
                : ground.FindSideBySide(Leg.EdgesOf(pair.Spare), Leg.EdgesOf(pair.Main));

        int checkpoint = state.Checkpoint();
        var start = PresentPair(circuit);
        var search = new SeparationSearch<PricedPair>(
            start,
            Measure,
            pair => pair.Cost,
            ground.Separation,
            totalLength
        );
        Move(PairSide.Second, () => TryReplace(PathSlots.Spare(circuit)));
        Move(PairSide.First, () => TryReplace(PathSlots.Main(circuit)));

        // Each path may block the other's way out, so that they have to move together.
        Move(PairSide.Second, () => spareRouter.TryReplacePair(circuit, PriceBias.None, noise: null));
        Lay(circuit, search.Best);

        void Move(PairSide side, Func<bool> tryRoute) => search.Move(side, surcharges =>
            {
                Lay(circuit, search.Best);
                router.Prices.Surcharges = surcharges;
                var found = tryRoute() ? PresentPair(circuit) : null;
                router.Prices.Surcharges = [];
                state.Undo(checkpoint);
                return found;
            });
    }

    private bool TryReplace(int slot)
    {
        state.Replace(slot, []);
        return router.TryRoute([slot], Exclusion.None, PriceBias.None);
    }

    private PricedPair PresentPair(int circuit) =>
        new(state.Paths[PathSlots.Main(circuit)], state.Paths[PathSlots.Spare(circuit)], state.Cost);

    private void Lay(int circuit, PricedPair pair)
    {
        state.Replace(PathSlots.Main(circuit), pair.Main);
        state.Replace(PathSlots.Spare(circuit), pair.Spare);
    }

    /// <summary>Two paths, and what the whole state costs with them.</summary>
    private sealed record PricedPair(Leg[] Main, Leg[] Spare, long Cost);
}
