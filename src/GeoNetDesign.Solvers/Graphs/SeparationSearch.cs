namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// Moves apart two routes that run side by side. It puts a surcharge on the edges where one lies beside the other, has
/// the pair routed again, and repeats with what that one exposes too. Only exposed edges are charged, so no detour is
/// made for a mere crossing. A heuristic: the best pair is never more exposed than the first, but a better may exist.
/// </summary>
/// <typeparam name="TPair">Two routes.</typeparam>
internal sealed class SeparationSearch<TPair>
    where TPair : class
{
    private const int MostRounds = 4;

    // All edges together are charged no more than this, which leaves room for their own prices.
    private const long MostSurcharges = Graph.LargestTotal / 8;

    private readonly Func<TPair, PairSide, EdgeExposure[]> measure;
    private readonly Func<TPair, long> costOf;
    private readonly long separation;
    private readonly long pricePerLength;
    private long leastExposure;

    /// <param name="start">The pair to improve.</param>
    /// <param name="measure">Where one route of a pair lies beside the other.</param>
    /// <param name="costOf">Decides between pairs that are as exposed.</param>
    /// <param name="separation">A gain of less than this length is not worth paying for.</param>
    /// <param name="totalLength">Of all edges.</param>
    public SeparationSearch(
        TPair start,
        Func<TPair, PairSide, EdgeExposure[]> measure,
        Func<TPair, long> costOf,
        long separation,
        long totalLength
    )
    {
        this.measure = measure;
        this.costOf = costOf;
        this.separation = separation;
        pricePerLength = MostSurcharges / Math.Max(1, totalLength);
        Best = start;
        leastExposure = ExposureOf(start);
    }

    public TPair Best { get; private set; }

    /// <summary>Tries to take one side of the best pair out of the other's corridor.</summary>
    /// <param name="side">Whose edges are charged.</param>
    /// <param name="reroute">Gives a pair under some surcharges, or null if it finds none.</param>
    public void Move(PairSide side, Func<Surcharge[], TPair?> reroute)
    {
        OrderedDictionary<int, long> exposed = [];
        var pair = Best;
        for (int round = 0; round < MostRounds && leastExposure > 0; round++)
        {
            if (!AddExposed(measure(pair, side), exposed))
                return;
            pair = reroute([.. exposed.Select(edge => new Surcharge(edge.Key, edge.Value * pricePerLength))]);
            if (pair is null)
                return;
            Offer(pair);
        }
    }

    /// <summary>False if there is nothing new, so that another search would find the same.</summary>
    private static bool AddExposed(EdgeExposure[] found, OrderedDictionary<int, long> exposed)
    {
        bool isAnyNew = false;
        foreach (var (edge, length) in found)
        {
            if (length <= exposed.GetValueOrDefault(edge))
                continue;
            exposed[edge] = length;
            isAnyNew = true;
        }
        return isAnyNew;
    }

    private void Offer(TPair pair)
    {
        long exposure = ExposureOf(pair);
        long gain = leastExposure - exposure;
        bool isBetter = gain >= separation || (gain >= 0 && costOf(pair) < costOf(Best));
        if (!isBetter)
            return;
        Best = pair;
        leastExposure = exposure;
    }

    private long ExposureOf(TPair pair) => measure(pair, PairSide.First).Sum(edge => edge.Length);
}
