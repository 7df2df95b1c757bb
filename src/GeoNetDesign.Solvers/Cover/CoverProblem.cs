using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Every cable's fibres are to lie in covers. A cover goes on whole towards the exchange, or is spliced into a strictly
/// larger new one at the vault where the next cable starts. The new cover must hold the full capacities of all that are
/// spliced into it, used or not: two covers of 24 fibres fit into one of 48, and three do not. Several cables may start
/// at the same vault, and then share its fixed cost for splicing.
/// Throughout this folder, a "size" is a position in
/// <see cref="Sizes"/>, and "counts" say how many covers there are of each size.
/// </summary>
internal sealed class CoverProblem
{
    /// <summary>The counts of all sizes must fit into the 128 bits of a <see cref="Covering"/>.</summary>
    public const int MostSizes = 16;
    public const int MostFibres = 4_000_000;

    private readonly long[][] coverCosts;

    public CoverProblem(
        IEnumerable<CableSize> covers,
        IEnumerable<LogicalCable> cables,
        long spliceFixed,
        long splicePerFibre,
        int? maxCovers = null
    )
    {
        Covers = [.. covers.OrderBy(cover => cover.Fibres)];
        Sizes = Array.ConvertAll(Covers, cover => cover.Fibres);
        Cables = [.. cables];
        SpliceFixed = spliceFixed;
        SplicePerFibre = splicePerFibre;
        MaxCovers = maxCovers;
        if (!HasValidCatalogue())
        {
            throw new ArgumentException(
                "The covers must differ in size, and no price or limit may be out of range.",
                nameof(covers)
            );
        }

        var cablesInto = Enumerable.Range(0, Cables.Length).ToLookup(cable => Cables[cable].Into);
        Incoming = [.. Cables.Select((_, cable) => cablesInto[cable].ToArray())];
        Trees = [.. cablesInto[LogicalCable.Exchange].Select(ListTree)];
        LeavesFirst = [.. Trees.SelectMany(tree => tree)];
        if (LeavesFirst.Length < Cables.Length)
            throw new ArgumentException("Every cable must lead to an exchange.", nameof(cables));

        Fibres = CountFibres();
        RequireCountableTotals();
        coverCosts = Array.ConvertAll(Cables, PriceCovers);
    }

    /// <summary>The catalogue, the smallest cover first.</summary>
    public CableSize[] Covers { get; }

    /// <summary>The capacity of each of <see cref="Covers"/>, in fibres.</summary>
    public int[] Sizes { get; }

    public LogicalCable[] Cables { get; }

    /// <summary>Paid once at each physical vault where anything is spliced.</summary>
    public long SpliceFixed { get; }

    /// <summary>Paid for each fibre of a spliced cover's capacity, used or not.</summary>
    public long SplicePerFibre { get; }

    /// <summary>The most covers on one cable; null for no limit.</summary>
    public int? MaxCovers { get; }

    /// <summary>For each cable, those that run into it.</summary>
    public int[][] Incoming { get; }

    /// <summary>
    /// A tree for each cable that enters an exchange. Every cable comes after those that run into it, so the root is
    /// last.
    /// </summary>
    public int[][] Trees { get; }

    /// <summary>The trees end to end.</summary>
    public int[] LeavesFirst { get; }

    /// <summary>All the fibres that each cable carries.</summary>
    public int[] Fibres { get; }

    /// <summary>What one cover of each size costs along a cable.</summary>
    public long[] CostsOn(int cable) => coverCosts[cable];

    public int CapacityOf(ReadOnlySpan<int> counts)
    {
        int capacity = 0;
        for (int size = 0; size < counts.Length; size++)
            capacity += counts[size] * Sizes[size];
        return capacity;
    }

    /// <summary>How many covers of each size come into a cable's vault, given the counts on every cable.</summary>
    public int[] Arriving(int cable, int[][] counts)
    {
        int[] arriving = new int[Sizes.Length];
        for (int size = 0; size < arriving.Length; size++)
            arriving[size] = Incoming[cable].Sum(child => counts[child][size]);
        return arriving;
    }

    private bool HasValidCatalogue()
    {
        if (Sizes.Length is 0 or > MostSizes || Sizes[0] < 1)
            return false;
        bool sizesDiffer = Sizes.Distinct().Count() == Sizes.Length;
        bool limitIsValid = MaxCovers is null or >= 1;
        return sizesDiffer && limitIsValid && SpliceFixed >= 0 && SplicePerFibre >= 0;
    }

    private int[] ListTree(int root)
    {
        List<int> tree = [root];
        for (int next = 0; next < tree.Count; next++)
            tree.AddRange(Incoming[tree[next]]);
        tree.Reverse();
        return [.. tree];
    }

    private int[] CountFibres()
    {
        int[] fibres = new int[Cables.Length];
        foreach (int cable in LeavesFirst)
        {
            int arriving = Incoming[cable].Sum(child => fibres[child]);
            fibres[cable] = checked(Cables[cable].NewFibres + arriving);
        }
        return fibres;
    }

    private void RequireCountableTotals()
    {
        double dearestCover = Covers.Max(cover => cover.CostPerLength);
        double dearestSplice = (double)Sizes[^1] * SplicePerFibre;
        double highestCost = 0;
        for (int cable = 0; cable < Cables.Length; cable++)
        {
            // A search never holds more covers on a cable than it has fibres. The two more are a safety margin.
            double mostCovers = Fibres[cable] + 2.0;
            highestCost += mostCovers * (Cables[cable].Length * dearestCover + dearestSplice) + SpliceFixed;
        }
        if (highestCost > Graph.LargestTotal || Array.Exists(Fibres, fibres => fibres > MostFibres))
            throw new OverflowException("The covers' costs or fibres add up to more than can be counted.");
    }

    private long[] PriceCovers(LogicalCable cable) =>
        Array.ConvertAll(Covers, cover => (long)Math.Round(cable.Length * cover.CostPerLength));
}
