using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// Trenches and shelters are to connect pairs of nodes so that light never runs further than the reach between
/// regenerations (NDwRRP; CSPwRRP for a single path). A pair's ends need no shelter.
/// </summary>
internal sealed class RelayProblem
{
    /// <summary>The shelter cost of a node where none may stand.</summary>
    public const long NoShelter = -1;

    private readonly long[] shelterCosts;

    public RelayProblem(Graph graph, IEnumerable<long> shelterCosts, long reach, IEnumerable<Pair> pairs)
    {
        this.shelterCosts = [.. shelterCosts];
        Graph = graph;
        Reach = Math.Min(reach, Graph.LargestTotal);
        Pairs = [.. pairs];

        ArgumentOutOfRangeException.ThrowIfNegative(reach);
        if (this.shelterCosts.Length != graph.NodeCount || this.shelterCosts.Any(cost => cost < NoShelter))
            throw new ArgumentException("Each node needs a shelter cost that is not negative.", nameof(shelterCosts));
        if (!Pairs.All(IsInGraph))
            throw new ArgumentException("A pair lies outside the graph.", nameof(pairs));
        var totalShelterCost = this.shelterCosts.Aggregate(Int128.Zero, (sum, cost) => sum + cost);
        if (totalShelterCost > Graph.LargestTotal)
            throw new OverflowException("The shelters' costs add up to more than can be counted.");
    }

    public Graph Graph { get; }

    public long Reach { get; }

    public IReadOnlyList<Pair> Pairs { get; }

    public IEnumerable<int> Ends => Pairs.SelectMany(pair => new[] { pair.From, pair.To }).Distinct();

    public ReadOnlySpan<long> ShelterCosts => shelterCosts;

    public bool AllowsShelter(int node) => shelterCosts[node] != NoShelter;

    private bool IsInGraph(Pair pair) => (uint)pair.From < Graph.NodeCount && (uint)pair.To < Graph.NodeCount;
}
