using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>A branch of the logical tree. It starts at a physical vault, and runs into another cable or, at -1, to an exchange.</summary>
internal readonly record struct LogicalCable(int Into, int Vault, double Length, int NewFibres);

/// <summary>
/// Every cable's fibres are to lie in covers. A cover goes on whole towards the exchange, or is welded into a strictly larger new
/// one that holds its full capacity. Cover sizes are known by their position, the smallest first.
/// </summary>
internal sealed class CoverProblem
{
    public const int MostSizes = 16;
    public const int MostFibres = 4_000_000;

    private readonly long[][] coverCosts;

    public CoverProblem(
        IEnumerable<CableSize> covers,
        IEnumerable<LogicalCable> cables,
        long weldFixed,
        long weldPerFibre,
        int? maxCovers = null
    )
    {
        (Covers, Cables, WeldFixed, WeldPerFibre, MaxCovers) = (
            [.. covers.OrderBy(cover => cover.Fibres)],
            [.. cables],
            weldFixed,
            weldPerFibre,
            maxCovers
        );
        Sizes = Array.ConvertAll(Covers, cover => cover.Fibres);
        if (
            Sizes.Length is 0 or > MostSizes
            || Sizes[0] < 1
            || Sizes.Distinct().Count() < Sizes.Length
            || maxCovers < 1
            || weldFixed < 0
            || weldPerFibre < 0
        )
            throw new ArgumentException(
                "The covers must differ in size, and no price or limit may be out of range.",
                nameof(covers)
            );

        var into = Enumerable.Range(0, Cables.Length).ToLookup(cable => Cables[cable].Into);
        Incoming = [.. Cables.Select((_, cable) => into[cable].ToArray())];
        Trees = [.. into[-1].Select(TreeOf)];
        Inwards = [.. Trees.SelectMany(tree => tree)];
        if (Inwards.Length < Cables.Length)
            throw new ArgumentException("Every cable must lead to an exchange.", nameof(cables));

        Fibres = new int[Cables.Length];
        foreach (int cable in Inwards)
            Fibres[cable] = checked(Cables[cable].NewFibres + Incoming[cable].Sum(child => Fibres[child]));

        // A search never holds more covers on a cable than it has fibres.
        double dearest = Covers.Max(cover => cover.CostPerLength),
            largest = Sizes[^1];
        double most = Cables
            .Select((cable, c) => (Fibres[c] + 2.0) * (cable.Length * dearest + largest * weldPerFibre) + weldFixed)
            .Sum();
        if (most > Graph.LargestTotal || Array.Exists(Fibres, fibres => fibres > MostFibres))
            throw new OverflowException("The covers' costs or fibres add up to more than can be counted.");
        coverCosts = Array.ConvertAll(Cables, cable =>
            Array.ConvertAll(Covers, cover => (long)Math.Round(cable.Length * cover.CostPerLength))
        );
    }

    public CableSize[] Covers { get; }

    public int[] Sizes { get; }

    public LogicalCable[] Cables { get; }

    /// <summary>Paid once at each physical vault where anything is welded.</summary>
    public long WeldFixed { get; }

    public long WeldPerFibre { get; }

    public int? MaxCovers { get; }

    public int[][] Incoming { get; }

    /// <summary>The cables behind each one that enters an exchange, every cable after those that run into it.</summary>
    public int[][] Trees { get; }

    /// <summary>The trees end to end.</summary>
    public int[] Inwards { get; }

    /// <summary>All that each cable carries.</summary>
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

    /// <summary>How many covers of each size come into a cable's vault.</summary>
    public int[] Arriving(int cable, int[][] counts) =>
        [.. Sizes.Select((_, size) => Incoming[cable].Sum(child => counts[child][size]))];

    private int[] TreeOf(int root)
    {
        List<int> tree = [root];
        for (int next = 0; next < tree.Count; next++)
            tree.AddRange(Incoming[tree[next]]);
        tree.Reverse();
        return [.. tree];
    }
}
