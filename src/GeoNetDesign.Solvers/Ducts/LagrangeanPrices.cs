using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// A Lagrangean decomposition, by node, of the problem without the maintenance rule.
/// <para>
/// Each node has a price for each kind of cable, which stands for what that cable still costs from there to the
/// source. A node is paid its price for each cable that it takes from below, and pays its parent's price for each
/// that it sends on. In a real plan the payments cancel, so under any prices the nodes' least costs add up to a bound.
/// Subgradient steps bring what a node takes into line with what its children send.
/// </para>
/// </summary>
internal sealed class LagrangeanPrices
{
    // The share of the subgradient that is carried into the next iteration.
    private const double Momentum = 0.8;

    // A price moves no faster than it would for a lasting difference of two cables.
    private const double LargestSubgradient = 2 / (1 - Momentum);

    // The steps shrink geometrically between these shares of the typical cost.
    private const double FirstStep = 0.05;
    private const double LastStep = 0.0005;

    private readonly DuctProblem problem;
    private readonly CableKinds kinds;
    private readonly int[][] arriving;
    private readonly NodeSubproblem subproblem;

    // The smallest cable in an average duct, with a box and one splice.
    private readonly double typicalCost;

    // For each node and kind. The source's are zero.
    private long[][] prices;

    public LagrangeanPrices(DuctProblem problem, CableKinds kinds)
    {
        this.problem = problem;
        this.kinds = kinds;
        arriving = ArrivingKinds.Find(problem, kinds);
        subproblem = new NodeSubproblem(problem, kinds, this);
        typicalCost = TypicalCost(problem);
        NodeCosts = new long[problem.Ducts.Length];

        prices = Array.ConvertAll(problem.Ducts, _ => new long[kinds.Count]);
        for (int node = 1; node < prices.Length; node++)
            SetFirstPrices(node);
        Bound = SolveNodes(subgradient: null);
    }

    /// <summary>The least that each node's duct and splice cost at the prices.</summary>
    public long[] NodeCosts { get; }

    public long Bound { get; private set; }

    public long Steps => subproblem.Steps;

    public long At(int node, int kind) => prices[node][kind];

    /// <summary>The cost of a cable in the duct to a node, plus its price at the parent.</summary>
    public long Onward(int node, int kind)
    {
        int parent = problem.Ducts[node].Parent;
        return problem.CableCost(parent, node, kinds.Sizes[kind]) + prices[parent][kind];
    }

    /// <summary>The cost of splicing so many buffer tubes of a cable, with its box.</summary>
    public long SpliceCost(int tubes, int kind) =>
        problem.SpliceCosts[tubes] + problem.Cables[kinds.Sizes[kind]].BoxCost;

    /// <summary>Takes so many steps, each shorter than the last, and keeps the best prices.</summary>
    public void Improve(int iterations, SearchBudget budget)
    {
        long[][] bestPrices = CopyPrices();
        double[][] subgradient = Array.ConvertAll(prices, _ => new double[kinds.Count]);
        for (int i = 0; i < iterations && !budget.IsSpent(); i++)
        {
            long bound = SolveNodes(subgradient);
            if (bound > Bound)
            {
                Bound = bound;
                bestPrices = CopyPrices();
            }
            double shrinking = Math.Pow(LastStep / FirstStep, (double)i / iterations);
            MovePrices(subgradient, step: typicalCost * (1 - Momentum) * FirstStep * shrinking);
        }

        // The nodes' costs must belong to the prices that are kept.
        prices = bestPrices;
        SolveNodes(subgradient: null);
    }

    private static double TypicalCost(DuctProblem problem)
    {
        double averageLength = problem.Ducts.Skip(1).Average(duct => duct.Length);
        var smallest = problem.Cables[0];
        return averageLength * smallest.CostPerLength + smallest.BoxCost + problem.SpliceCosts[1];
    }

    /// <summary>To begin with, a cable costs what carrying it on does, or else its part of the best splice.</summary>
    private void SetFirstPrices(int node)
    {
        double bestPerTube = double.PositiveInfinity;
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            int tubes = kinds.Tubes[kind];
            double splicedCable = Onward(node, kind) + SpliceCost(tubes, kind);
            bestPerTube = Math.Min(bestPerTube, splicedCable / tubes);
        }
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            long partOfSplice = (long)(bestPerTube * kinds.Tubes[kind] + typicalCost / 4);
            prices[node][kind] = Math.Min(Onward(node, kind), partOfSplice);
        }
    }

    /// <summary>Returns the bound, and adds what is sent to each node less what it takes to the subgradient.</summary>
    private long SolveNodes(double[][]? subgradient)
    {
        long bound = 0;
        for (int node = 1; node < NodeCosts.Length; node++)
        {
            NodeCosts[node] = subproblem.Solve(node, arriving[node]);
            bound += NodeCosts[node];
            if (subgradient is not null)
                subproblem.AddToSubgradient(subgradient);
        }
        return bound;
    }

    private void MovePrices(double[][] subgradient, double step)
    {
        for (int node = 1; node < prices.Length; node++)
        {
            foreach (int kind in arriving[node])
            {
                double surplus = Math.Clamp(subgradient[node][kind], -LargestSubgradient, LargestSubgradient);
                prices[node][kind] += (long)(step * surplus);
                subgradient[node][kind] *= Momentum;
            }
        }
    }

    private long[][] CopyPrices() => Array.ConvertAll(prices, atNode => atNode.ToArray());
}
