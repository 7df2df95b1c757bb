using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>The prices for the search of a full path: a copy of the state's, changed to suit one bundle.</summary>
internal sealed class FullSearchPrices(BackboneState state)
{
    private const double MostPriceOfAReach = 1e12;
    private const int EdgesCopiedPerStep = 4;

    // No span has this key, so fibres under it are priced as those of a new span.
    private const ulong NewSpanKey = 0;

    private readonly JointBackboneProblem problem = state.Problem;
    private readonly long priceOfAReach = PriceOfAReach(state.Problem);

    public long[] Edges { get; } = new long[state.Problem.Graph.Edges.Length];

    public long[] Shelters { get; } = new long[state.Problem.Graph.NodeCount];

    /// <summary>Every <see cref="Reset"/> adds these.</summary>
    public Surcharge[] Surcharges { get; set; } = [];

    /// <summary>Prices each edge at what the bundle's fibres would add, with some noise if that is given.</summary>
    public void Reset(IReadOnlyList<int> bundle, PriceBias bias, SeededRandom? noise)
    {
        state.UpdateCables();
        state.Nodes.SearchPrices.CopyTo(Shelters, 0);
        state.Trenches.SearchPrices.CopyTo(Edges, 0);
        state.Work += Edges.Length / EdgesCopiedPerStep;

        long load = state.LoadOf(bundle);
        long fibres = bias.HasFavouredTechnology
            ? problem.Catalogue.FibresFor(load, bias.FavouredTechnology)
            : problem.Catalogue.FewestFibresFor(load);
        RaiseToCables(fibres);
        if (noise is not null)
            Perturb(noise);
        foreach (var (edge, price) in Surcharges)
            Edges[edge] += price;
    }

    /// <summary>Prices each edge by its length alone, with much noise.</summary>
    public void UseNoisyLengths(SeededRandom noise)
    {
        const double LeastShareOfLength = 0.1;
        for (int edge = 0; edge < Edges.Length; edge++)
            Edges[edge] = 1 + (long)(problem.Graph.Edges[edge].Length * (LeastShareOfLength + noise.Fraction()));
    }

    public void Bar(IEnumerable<int> edges)
    {
        foreach (int edge in edges)
        {
            Edges[edge] = BackboneState.Barred;
            state.Work++;
        }
    }

    /// <summary>Makes each regeneration dearer by so many times the price of a reach of new trench.</summary>
    public void PenaliseRegenerations(double reaches)
    {
        long penalty = (long)(reaches * priceOfAReach);
        for (int node = 0; node < Shelters.Length; node++)
        {
            if (Shelters[node] != EquipProblem.NoShelter)
                Shelters[node] += penalty;
        }
    }

    /// <summary>
    /// An average trench of the length of the reach, with its smallest cable and the dearest shelter.
    /// </summary>
    private static long PriceOfAReach(JointBackboneProblem problem)
    {
        var edges = problem.Graph.Edges.ToArray();
        double totalCost = edges.Sum(edge => (double)edge.Cost);
        double totalLength = edges.Sum(edge => (double)edge.Length);
        double costPerLength = totalCost / Math.Max(1, totalLength) + problem.CheapestCable;
        double price = costPerLength * Math.Min(problem.Reach, totalLength) + problem.ShelterCosts.Max();
        return 1 + (long)Math.Min(MostPriceOfAReach, price);
    }

    private void RaiseToCables(long fibres)
    {
        for (int edge = 0; edge < Edges.Length; edge++)
        {
            // The price of a new trench already holds a cable for one fibre.
            bool isInUse = state.Trenches.IsInUse(edge);
            if (fibres <= 1 && !isInUse)
                continue;
            long cable = state.PriceOfFibres(NewSpanKey, [edge], fibres);
            if (cable >= BackboneState.Barred)
                continue;
            long trench = isInUse ? 0 : problem.Graph.Edges[edge].Cost;
            Edges[edge] = Math.Max(Edges[edge], cable + trench);
        }
    }

    private void Perturb(SeededRandom noise)
    {
        // The product of two draws is mostly small.
        double spread = noise.Fraction() * noise.Fraction();
        if (spread == 0)
            return;
        for (int edge = 0; edge < Edges.Length; edge++)
            Edges[edge] = (long)(Edges[edge] * (1 + spread * (2 * noise.Fraction() - 1)));
    }
}
