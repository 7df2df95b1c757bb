using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Runs passes of the dynamic programme, and learns from each how to price what a cover will still cost. A state can
/// only win if it is behind the best by less than those prices' errors between it and the exchange, so good prices
/// leave few states.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="mostCovers">For each cable.</param>
/// <param name="mostCapacities">For each cable; null for no limit.</param>
/// <param name="budget">What may be spent.</param>
internal sealed class PricedPasses(CoverProblem problem, int[] mostCovers, int[]? mostCapacities, SearchBudget budget)
{
    private const int TuningPasses = 5;
    private const int TuningWidth = 6;
    private const double FirstTightness = 0.5;

    // A cable whose arriving covers fit exactly counts as lacking this much of a smallest cover.
    private const double ShortfallOfExactFit = 0.3;

    private readonly int[] leastCapacities = CapacityBounds.Minimum(problem);

    // How far each cable's capacity is taken to be needed, from 0 for spare room to 1 for none.
    private readonly double[] tightness = [.. problem.Cables.Select(_ => FirstTightness)];

    // What the prices were out by at each cable's vault. Before the first pass, it is a guess.
    private readonly long[] priceErrors =
    [
        .. problem.Cables.Select((_, cable) => problem.CostsOn(cable).Max() + problem.SpliceFixed),
    ];

    /// <summary>The work of all passes so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Runs a few narrow passes that set the prices. Gives the last, or null if none came through.</summary>
    /// <param name="spliceFixed">Each cable's share of its vault's fixed cost.</param>
    public TreePass? Tune(long[] spliceFixed)
    {
        TreePass? last = null;
        for (int round = 0; round < TuningPasses; round++)
        {
            var pass = Run(spliceFixed, margin: 0, TuningWidth, safetyFactor: 1);
            if (pass is null)
                break;
            last = pass;
            if (round + 1 < TuningPasses)
                AdjustTightness(pass, round);
        }
        return last;
    }

    /// <summary>Null if the pass did not come through.</summary>
    /// <param name="spliceFixed">Each cable's share of its vault's fixed cost.</param>
    /// <param name="margin">Coverings that are this much dearer than the best are wanted too.</param>
    /// <param name="width">The most states at any point.</param>
    /// <param name="safetyFactor">Multiplies the price errors that the last pass met.</param>
    public TreePass? Run(long[] spliceFixed, long margin, int width, double safetyFactor)
    {
        var terms = BuildAllTerms(spliceFixed, margin);
        var arrivalLimits = new BeamLimits[terms.Length];
        var leavingLimits = new BeamLimits[terms.Length];
        foreach (int cable in problem.LeavesFirst.Reverse())
        {
            int next = problem.Cables[cable].Into;
            leavingLimits[cable] = next == LogicalCable.Exchange ? new BeamLimits(margin, width) : arrivalLimits[next];
            arrivalLimits[cable] = AllowForError(leavingLimits[cable], priceErrors[cable], safetyFactor);
        }

        Beam FindLeaving(int cable, Beam arriving, VaultSearch search) =>
            search.FindLeaving(arriving, terms[cable], leavingLimits[cable]);

        var pass = TreePass.Run(problem, terms, arrivalLimits, FindLeaving, budget);
        LearnErrors(pass);
        Steps += pass?.Steps ?? (long)width * terms.Length;
        return pass;
    }

    /// <summary>Raises the tightness where too little capacity arrives, by steps that shrink each round.</summary>
    private void AdjustTightness(TreePass pass, int round)
    {
        for (int cable = 0; cable < tightness.Length; cable++)
        {
            int lackingFibres = leastCapacities[cable] - pass.Arriving(cable).Best.Capacity;
            double shortfall = lackingFibres == 0 ? ShortfallOfExactFit : (double)lackingFibres / problem.Sizes[0];
            double step = Math.Clamp(shortfall, -1, 1) / (round + 2);
            tightness[cable] = Math.Clamp(tightness[cable] + step, 0, 1);
        }
    }

    /// <summary>A pass that failed shows no errors, so all are doubled.</summary>
    private void LearnErrors(TreePass? pass)
    {
        for (int cable = 0; cable < priceErrors.Length; cable++)
        {
            if (pass is null)
                priceErrors[cable] = 2 * Math.Min(priceErrors[cable] + 1, Beam.Infinity / 4);
            else
                priceErrors[cable] = pass.PriceErrorAt(cable);
        }
    }

    /// <summary>The limits before a vault, from those after it.</summary>
    private BeamLimits AllowForError(BeamLimits leaving, long priceError, double safetyFactor)
    {
        double reserve = (safetyFactor - 1) * problem.SpliceFixed / 2;
        double threshold = leaving.Threshold + safetyFactor * priceError + reserve;
        return leaving with { Threshold = (long)Math.Min(Beam.Infinity / 2, threshold) };
    }

    /// <summary>Prices add up from the exchanges outwards.</summary>
    private CableTerms[] BuildAllTerms(long[] spliceFixed, long margin)
    {
        var terms = new CableTerms[problem.Cables.Length];
        long[] freeAtExchange = new long[problem.Sizes.Length];
        foreach (int cable in problem.LeavesFirst.Reverse())
        {
            int next = problem.Cables[cable].Into;
            long[] pricesFromEnd = next == LogicalCable.Exchange ? freeAtExchange : terms[next].PricesFromStart;
            terms[cable] = BuildTerms(cable, pricesFromEnd, spliceFixed[cable], margin);
        }
        return terms;
    }

    private CableTerms BuildTerms(int cable, long[] pricesFromEnd, long spliceFixed, long margin)
    {
        long[] coverCosts = problem.CostsOn(cable);
        long[] fullPrices = [.. coverCosts.Select((cost, size) => cost + pricesFromEnd[size])];
        long toll = ChooseToll(cable, fullPrices);
        return new CableTerms(coverCosts, PricesFromStart(fullPrices, toll), pricesFromEnd)
        {
            Fibres = problem.Fibres[cable],
            LeastCapacity = leastCapacities[cable],
            MostCapacity = mostCapacities?[cable] ?? int.MaxValue,
            MostCovers = mostCovers[cable],
            TollPerFibre = toll,
            SplicePerFibre = problem.SplicePerFibre,
            SpliceFixed = spliceFixed,
            DominanceMargin = problem.SpliceFixed + margin,
        };
    }

    /// <summary>The toll may be the lowest price for a fibre, and no more, or adding covers would pay.</summary>
    private long ChooseToll(int cable, long[] fullPrices)
    {
        long lowestRate = problem.Sizes.Select((fibres, size) => fullPrices[size] / fibres).Min();
        return Math.Min(lowestRate, (long)(tightness[cable] * lowestRate));
    }

    /// <summary>A cover costs the less of going on as it is, and being spliced into the best larger one.</summary>
    private long[] PricesFromStart(long[] fullPrices, long toll)
    {
        int[] sizes = problem.Sizes;
        long[] prices = new long[sizes.Length];
        long bestLargerRate = long.MaxValue;
        for (int size = sizes.Length - 1; size >= 0; size--)
        {
            long unspliced = fullPrices[size] - toll * sizes[size];
            prices[size] = unspliced;
            if (size < sizes.Length - 1)
            {
                long spliced = sizes[size] * (problem.SplicePerFibre + bestLargerRate);
                prices[size] = Math.Min(unspliced, spliced);
            }
            bestLargerRate = Math.Min(bestLargerRate, unspliced / sizes[size]);
        }
        return prices;
    }
}
