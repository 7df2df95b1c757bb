using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Runs passes of the dynamic programme, and learns from each how to price what a cover will still cost. A state can only win if it
/// is behind the best by less than those prices are out between it and the exchange, so good prices leave few states.
/// </summary>
internal sealed class PricedPasses(CoverProblem problem, int[] limits, int[]? ceilings, SearchBudget effort)
{
    private const int TuningPasses = 5;
    private const int TuningWidth = 6;

    private readonly int[] least = CapacityBounds.Least(problem);

    // How far each cable's capacity is taken to be needed, from 0 for spare room to 1 for none.
    private readonly double[] tightness = [.. problem.Cables.Select(_ => 0.5)];

    // What the prices were out by at each vault; before the first pass, a guess.
    private readonly long[] losses =
    [
        .. problem.Cables.Select((_, cable) => problem.CostsOn(cable).Max() + problem.WeldFixed),
    ];

    public long Steps { get; private set; }

    /// <summary>A few narrow passes that set the prices. Gives the last, or null if none came through.</summary>
    public TreePass? Tune(long[] weldFixed)
    {
        TreePass? last = null;
        for (int round = 0; round < TuningPasses && Run(weldFixed, 0, TuningWidth, 1) is { } pass; round++)
        {
            last = pass;
            for (int cable = 0; cable < tightness.Length && round + 1 < TuningPasses; cable++)
            {
                double lacking = (double)(least[cable] - pass.Merged[cable][^1].States[0].Capacity) / problem.Sizes[0];
                tightness[cable] = Math.Clamp(
                    tightness[cable] + Math.Clamp(lacking == 0 ? 0.3 : lacking, -1, 1) / (round + 2),
                    0,
                    1
                );
            }
        }
        return last;
    }

    /// <param name="weldFixed">Each cable's share of its vault.</param>
    /// <param name="margin">Coverings that are this much dearer than the best are wanted too.</param>
    /// <param name="width">The most states at any point.</param>
    /// <param name="caution">Multiplies the losses that the last pass met.</param>
    public TreePass? Run(long[] weldFixed, long margin, int width, double caution)
    {
        var terms = new CableTerms[problem.Cables.Length];
        long[] depths = new long[terms.Length];
        long DepthAfter(int cable) => problem.Cables[cable].Into is >= 0 and int next ? depths[next] : margin;
        foreach (int cable in problem.Inwards.Reverse())
        {
            long[] onward = problem.Cables[cable].Into is >= 0 and int next
                ? terms[next].Arriving
                : new long[problem.Sizes.Length];
            terms[cable] = TermsOf(cable, onward) with
            {
                WeldFixed = weldFixed[cable],
                Dominance = problem.WeldFixed + margin,
            };
            depths[cable] = (long)
                Math.Min(
                    Front.Endless / 2,
                    DepthAfter(cable) + caution * losses[cable] + (caution - 1) * problem.WeldFixed / 2
                );
        }

        var pass = TreePass.Run(
            problem,
            terms,
            depths,
            width,
            (cable, arriving, search) => search.Leaving(arriving, terms[cable], DepthAfter(cable), width),
            effort
        );
        for (int cable = 0; cable < losses.Length; cable++)
            losses[cable] = pass?.LossAt(cable) ?? 2 * Math.Min(losses[cable] + 1, Front.Endless / 4);
        Steps += pass?.Steps ?? (long)width * losses.Length;
        return pass;
    }

    private CableTerms TermsOf(int cable, long[] onward)
    {
        int[] sizes = problem.Sizes;
        long[] costs = problem.CostsOn(cable),
            arriving = new long[sizes.Length];

        // The toll may take all that the thriftiest cover costs, and no more, or adding covers would pay.
        long thriftiest = sizes.Select((fibres, size) => (costs[size] + onward[size]) / fibres).Min(),
            toll = Math.Min(thriftiest, (long)(tightness[cable] * thriftiest));
        long? inLarger = null;
        for (int size = sizes.Length - 1; size >= 0; size--)
        {
            long carried = costs[size] + onward[size] - toll * sizes[size];
            arriving[size] = inLarger is { } rate
                ? Math.Min(carried, sizes[size] * (problem.WeldPerFibre + rate))
                : carried;
            inLarger = Math.Min(inLarger ?? long.MaxValue, carried / sizes[size]);
        }
        return new(costs, arriving, onward)
        {
            Fibres = problem.Fibres[cable],
            LeastCapacity = least[cable],
            MostCapacity = ceilings?[cable] ?? int.MaxValue,
            MostCovers = limits[cable],
            TollPerFibre = toll,
            WeldPerFibre = problem.WeldPerFibre,
        };
    }
}
