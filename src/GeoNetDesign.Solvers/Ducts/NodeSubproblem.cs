namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// One node's part of the Lagrangean decomposition. The node takes any cables that hold the buffer tubes from below,
/// splices some of them into one cable, and passes the rest on. An instance solves one node after another.
/// </summary>
internal sealed class NodeSubproblem(DuctProblem problem, CableKinds kinds, LagrangeanPrices prices)
{
    // Filling a knapsack counts as if it had this many more entries and kinds, for the work around its loops.
    private const long ExtraEntries = 8;
    private const int ExtraKinds = 2;

    private readonly CableKnapsack spliced = new(kinds, kinds.MostTubes);
    private readonly CableKnapsack passing = new(kinds, problem.TubesInDuct[0]);
    private readonly long[] costsByKind = new long[kinds.Count];

    // The node that was solved last, and its best choice.
    private int node;
    private Choice best;

    public long Steps { get; private set; }

    /// <summary>The least that a node's duct and splice cost at the prices.</summary>
    /// <param name="node">The node.</param>
    /// <param name="arriving">The kinds of cable that can reach it from below.</param>
    public long Solve(int node, int[] arriving)
    {
        this.node = node;
        int demand = problem.Ducts[node].Demand;
        int tubesBelow = problem.TubesBelow(node);
        int mostSpliced = Math.Min(tubesBelow, kinds.MostTubes);
        FillKnapsacks(arriving, mostSpliced, tubesBelow);

        long ownCable = demand > 0 ? prices.Onward(node, kinds.FirstFor(demand)) : 0;
        best = new Choice(passing.Cost(tubesBelow) + ownCable, TubesSpliced: 0, CableKinds.None);
        for (int tubes = 1; tubes <= mostSpliced; tubes++)
        {
            long cablesBelow = spliced.Cost(tubes) + passing.Cost(tubesBelow - tubes);
            if (cablesBelow >= CableKnapsack.Impossible / 2)
                continue;

            // The node's demand has a cable of its own, or comes in the one that is spliced.
            TrySplice(tubes, tubesInCable: tubes, cablesBelow + ownCable);
            if (demand > 0 && tubes + demand <= kinds.MostTubes)
                TrySplice(tubes, tubesInCable: tubes + demand, cablesBelow);
        }
        return best.Cost;
    }

    /// <summary>
    /// Counts the cables of the last solution by kind: minus one at the node for each that it takes from below, and
    /// plus one at its parent for each that it sends on.
    /// </summary>
    public void AddToSubgradient(double[][] subgradient)
    {
        double[] here = subgradient[node];
        double[] atParent = subgradient[problem.Ducts[node].Parent];
        for (int left = best.TubesSpliced; left > 0; left -= kinds.Tubes[spliced.LastKind(left)])
            here[spliced.LastKind(left)]--;

        int tubesPassing = problem.TubesBelow(node) - best.TubesSpliced;
        for (int left = tubesPassing; left > 0; left -= kinds.Tubes[passing.LastKind(left)])
        {
            here[passing.LastKind(left)]--;
            atParent[passing.LastKind(left)]++;
        }

        bool splices = best.TubesSpliced > 0;
        if (splices)
            atParent[best.SplicedKind]++;
        int demand = problem.Ducts[node].Demand;
        bool isServedBySplice = splices && kinds.Tubes[best.SplicedKind] > best.TubesSpliced;
        if (demand > 0 && !isServedBySplice)
            atParent[kinds.FirstFor(demand)]++;
    }

    /// <summary>The node is paid for each cable that it takes, and pays for each that it passes on.</summary>
    private void FillKnapsacks(int[] arriving, int mostSpliced, int mostPassing)
    {
        foreach (int kind in arriving)
            costsByKind[kind] = -prices.At(node, kind);
        spliced.Fill(arriving, costsByKind, mostSpliced);

        foreach (int kind in arriving)
            costsByKind[kind] += prices.Onward(node, kind);
        passing.Fill(arriving, costsByKind, mostPassing);

        Steps += (mostSpliced + mostPassing + 2 * ExtraEntries) * (arriving.Length + ExtraKinds);
    }

    private void TrySplice(int tubesSpliced, int tubesInCable, long otherCosts)
    {
        for (int kind = kinds.FirstFor(tubesInCable); kind < kinds.FirstFor(tubesInCable + 1); kind++)
        {
            long cost = otherCosts + prices.SpliceCost(tubesSpliced, kind) + prices.Onward(node, kind);
            if (cost < best.Cost)
                best = new Choice(cost, tubesSpliced, kind);
        }
    }

    private readonly record struct Choice(long Cost, int TubesSpliced, int SplicedKind);
}
