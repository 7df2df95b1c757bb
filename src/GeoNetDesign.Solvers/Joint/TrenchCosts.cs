using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>The edges of a <see cref="BackboneState"/>: their fibres, and what trenches and cables cost.</summary>
internal sealed class TrenchCosts
{
    // A trench that is dug keeps a small search price, as a share of the smallest cable, so that paths stay short.
    private const double DugShareOfCable = 0.03;
    private const double DugShareOfUnsplicedCable = 0.5;

    // Each of a circuit's two paths may pass an edge in both directions.
    private const int MostPassesOfCircuit = 4;

    private readonly JointBackboneProblem problem;
    private readonly Graph graph;
    private readonly CablePrices cables;
    private readonly double cheapestCable;
    private readonly long[] fibres;

    public TrenchCosts(JointBackboneProblem problem)
    {
        this.problem = problem;
        graph = problem.Graph;
        cheapestCable = problem.CheapestCable;
        long fibresOfAll = problem.Circuits.Sum(circuit => problem.Catalogue.MostFibresFor(circuit.Load));
        cables = new CablePrices(problem.Cables, MostPassesOfCircuit * fibresOfAll);
        fibres = new long[graph.Edges.Length];
        SearchPrices = [.. Enumerable.Range(0, graph.Edges.Length).Select(SearchPriceOf)];
    }

    public long Cost { get; private set; }

    /// <summary>The fibres beyond the leases' strands.</summary>
    public long ExcessFibres { get; private set; }

    /// <summary>
    /// What a search should take each edge to cost: a trench with its smallest cable, or little if that is there.
    /// </summary>
    public long[] SearchPrices { get; }

    public long FibresOn(int edge) => fibres[edge];

    public bool IsInUse(int edge) => fibres[edge] > 0;

    public bool WouldOverfill(int edge, long added) => problem.InPlaceOn(edge).Excess(fibres[edge] + added) > 0;

    /// <summary>What cables would cost more on an edge if a span with so many fibres got some more, or fewer.</summary>
    public long AddedCableCost(int edge, long spanFibres, long added)
    {
        long inSameCables = problem.IsSpliced ? fibres[edge] : spanFibres;
        return CableCost(edge, inSameCables + added) - CableCost(edge, inSameCables);
    }

    /// <summary>
    /// Books a change in a span's fibres on one of its edges. True if that opens or closes the trench.
    /// </summary>
    public bool AddFibres(int edge, long spanFibres, long added)
    {
        long before = fibres[edge];
        long after = before + added;
        var inPlace = problem.InPlaceOn(edge);
        Cost += AddedCableCost(edge, spanFibres, added);
        ExcessFibres += inPlace.Excess(after) - inPlace.Excess(before);
        fibres[edge] = after;
        if (before != 0 && after != 0)
            return false;

        Cost += Math.Sign(added) * graph.Edges[edge].Cost;
        SearchPrices[edge] = SearchPriceOf(edge);
        return true;
    }

    private long CableCost(int edge, long count)
    {
        double costPerLength = cables.CostPerLength(problem.InPlaceOn(edge).ToLay(count));
        return (long)(graph.Edges[edge].Length * costPerLength + 0.5);
    }

    private long SearchPriceOf(int edge)
    {
        double smallestCable = graph.Edges[edge].Length * cheapestCable;
        if (IsInUse(edge))
            return 1 + (long)(smallestCable * (problem.IsSpliced ? DugShareOfCable : DugShareOfUnsplicedCable));

        double share = Math.Max(DugShareOfCable, problem.InPlaceOn(edge).ToLay(fibres: 1));
        return 1 + graph.Edges[edge].Cost + (long)(smallestCable * share);
    }
}
