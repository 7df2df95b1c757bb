using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>Finds a main and a spare path for a circuit, which share only unavoidable edges. A heuristic.</summary>
internal sealed class SpareRouter(BackboneState state, PathRouter router)
{
    // The random retries for one circuit together search about so many edges.
    private const int EdgesOverAllRetries = 20_000;
    private const int FewestRetries = 2;
    private const int MostRetries = 40;

    private const int PairWorkPerEdge = 4;

    private readonly JointBackboneProblem problem = state.Problem;
    private readonly Graph graph = state.Problem.Graph;

    public UnavoidableEdges Unavoidable => router.Unavoidable;

    /// <summary>
    /// Gives a circuit a spare path: for its main path, or with both found anew if that is cheaper. It then moves the
    /// two apart where they run side by side. False, with nothing changed, if there is none.
    /// </summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="goodEnough">A spare path that adds no more than this is taken without trying a new pair.</param>
    public bool TryProtect(int circuit, long goodEnough = 0)
    {
        if (!TryAddSpare(circuit, goodEnough))
            return false;
        if (problem.ExposureOf(circuit, state.Paths) > 0)
            new SpareSeparation(state, router, this).Separate(circuit);
        return true;
    }

    /// <summary>Replaces both paths of a circuit. After a failure the caller has to undo.</summary>
    public bool TryReplacePair(int circuit, PriceBias bias, SeededRandom? noise)
    {
        RemovePair(circuit, bias, noise);
        return TryRoutePair(circuit, bias, noise);
    }

    private bool TryAddSpare(int circuit, long goodEnough)
    {
        int[] mainEdges = [.. Leg.EdgesOf(state.Paths[PathSlots.Main(circuit)])];
        if (mainEdges.All(Unavoidable.For(circuit).Contains))
            return false;

        int spare = PathSlots.Spare(circuit);
        int checkpoint = state.Checkpoint();
        state.Replace(spare, []);
        long costBefore = state.Cost;
        if (router.TryRoute([spare], Exclusion.None, PriceBias.None))
        {
            if (state.Cost - costBefore > goodEnough)
                SwitchToCheaperPair(circuit, checkpoint);
            return true;
        }

        if (TryReplacePair(circuit, PriceBias.None, noise: null) || TryRandomPairs(circuit, mainEdges))
            return true;
        state.Undo(checkpoint);
        return false;
    }

    /// <summary>
    /// Takes a new pair if it beats the present one, whose spare path was added after the checkpoint.
    /// </summary>
    private void SwitchToCheaperPair(int circuit, int checkpoint)
    {
        var sparePath = state.Paths[PathSlots.Spare(circuit)];
        long costToBeat = state.Cost;
        if (TryReplacePair(circuit, PriceBias.None, noise: null) && state.Cost < costToBeat)
            return;
        state.Undo(checkpoint);
        state.Replace(PathSlots.Spare(circuit), sparePath);
    }

    /// <summary>
    /// The cheapest two paths may be too slow, find no shelters or overfill a lease, where others do.
    /// </summary>
    private bool TryRandomPairs(int circuit, int[] mainEdges)
    {
        int retries = Math.Clamp(EdgesOverAllRetries / graph.Edges.Length, FewestRetries, MostRetries);
        for (int retry = 0; retry < retries; retry++)
        {
            var random = new SeededRandom(circuit, retry);
            var bias = retry % 2 == 0 ? PriceBias.None : RandomBias(retry, mainEdges, random);
            RemovePair(circuit, bias, random);
            router.Prices.UseNoisyLengths(random);
            if (TryRoutePair(circuit, bias, random))
                return true;
        }
        return false;
    }

    /// <summary>A free shelter at either end of an edge of the main path, in turn, and any technology.</summary>
    private PriceBias RandomBias(int retry, int[] mainEdges, SeededRandom random)
    {
        var edge = graph.Edges[mainEdges[random.Below(mainEdges.Length)]];
        int node = retry % 4 == 1 ? edge.From : edge.To;
        return new PriceBias(node, random.Below(problem.Catalogue.Technologies));
    }

    /// <summary>Takes out both paths, and prices the edges for new ones.</summary>
    private void RemovePair(int circuit, PriceBias bias, SeededRandom? noise)
    {
        state.Replace(PathSlots.Main(circuit), []);
        state.Replace(PathSlots.Spare(circuit), []);
        router.Prices.Reset([PathSlots.Main(circuit)], bias, noise);
    }

    /// <summary>The main path keeps off one of two disjoint paths, so that it cannot block the spare.</summary>
    private bool TryRoutePair(int circuit, PriceBias bias, SeededRandom? noise)
    {
        int[][]? disjoint = FindDisjointPaths(circuit);
        if (disjoint is null)
            return false;
        var reserved = disjoint[noise?.Below(2) ?? 1].Except(Unavoidable.For(circuit));
        return router.TryRoute([PathSlots.Main(circuit)], Exclusion.None, bias, noise, alsoBarred: reserved)
            && router.TryRoute([PathSlots.Spare(circuit)], Exclusion.None, bias, noise);
    }

    /// <summary>The cheapest two, without regard to where they would regenerate.</summary>
    private int[][]? FindDisjointPaths(int circuit)
    {
        var beyondReach = Enumerable
            .Range(0, graph.Edges.Length)
            .Where(edge => graph.Edges[edge].Length > problem.Reach);
        router.Prices.Bar(router.BarredEdges(PathSlots.Main(circuit)).Concat(beyondReach));
        state.Work += PairWorkPerEdge * graph.Edges.Length;

        var ends = problem.Circuits[circuit];
        var shared = Unavoidable.For(circuit);
        return DisjointPaths.Find(graph, router.Prices.Edges, BackboneState.Barred, ends.From, ends.To, shared);
    }
}
