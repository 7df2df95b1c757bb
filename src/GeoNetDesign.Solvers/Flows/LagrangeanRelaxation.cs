using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// Bounds one subproblem of <see cref="LagrangeanBranching"/>. The rule that a link carries flow only if it is open,
/// and then at most its capacity, is replaced by a price on each unit. What is left is a shortest path for each demand.
/// Subgradient steps move the prices, and each set of paths is a solution once its fixed costs are paid.
/// </summary>
internal sealed class LagrangeanRelaxation
{
    // Polyak's step size has a factor that starts at the first and shrinks by the second each round.
    private const double FirstStepFactor = 2;
    private const double StepDecay = 0.95;

    private readonly FlowNetwork network;
    private readonly Link[] links;
    private readonly long[] capacities;
    private readonly LinkState[] states;

    // These are the Lagrangean multipliers. Only those of free links are ever above 0.
    private readonly long[] prices;
    private readonly long[] subgradient;

    public LagrangeanRelaxation(BranchNode node, long[] capacities, FlowTree best)
    {
        network = best.Network;
        links = network.Links;
        this.capacities = capacities;
        states = node.LinkStates(links.Length);
        subgradient = new long[links.Length];
        Bound = node.Bound;
        Best = best;

        // At these prices a full link would just pay for itself. No others give a better bound, but the steps find
        // other solutions.
        prices = new long[links.Length];
        for (int link = 0; link < links.Length; link++)
        {
            if (states[link] == LinkState.Free)
                prices[link] = links[link].FixedCost / Math.Max(1, capacities[link]);
        }
    }

    public long Bound { get; private set; }

    /// <summary>The cheapest of the tree that was given and those that were found.</summary>
    public FlowTree Best { get; private set; }

    /// <summary>
    /// Runs at least one round, and returns the link to branch on. That is <see cref="Link.None"/> if the subproblem is
    /// infeasible, is solved, or cannot beat the best tree.
    /// </summary>
    public int Run(int rounds, SearchBudget budget)
    {
        if (RouteAtPrices() is not { } tree)
            return Link.None;
        int branchingLink = MostUnpaidLink(tree);
        if (branchingLink == Link.None)
            return Link.None;
        TakeStep(tree, round: 0);

        // Prices close no link, so the later rounds reach every demand too.
        for (int round = 1; round < rounds && Bound < Best.Cost && !budget.IsSpent(); round++)
            TakeStep(RouteAtPrices()!, round);
        return Bound < Best.Cost ? branchingLink : Link.None;
    }

    /// <summary>The cheapest paths at the present prices, or null if the closed links cut off a demand.</summary>
    private FlowTree? RouteAtPrices()
    {
        var paths = network.CheapestPaths(PriceOfUnit);
        foreach (int terminal in network.Terminals)
        {
            if (paths.Costs[terminal] == FlowNetwork.Unreached)
                return null;
        }
        var tree = new FlowTree(network, paths.Parents);
        if (tree.Cost < Best.Cost)
            Best = tree;
        return tree;
    }

    private long PriceOfUnit(int link) =>
        states[link] == LinkState.Closed ? FlowNetwork.Closed : links[link].UnitCost + prices[link];

    /// <summary>The free link in use whose fixed cost the prices leave most unpaid.</summary>
    private int MostUnpaidLink(FlowTree tree)
    {
        int chosen = Link.None;
        long mostUnpaid = 0;
        for (int link = 0; link < links.Length; link++)
        {
            if (states[link] != LinkState.Free || !tree.Has(link))
                continue;
            long unpaid = links[link].FixedCost - tree.LoadOf(links[link].To) * prices[link];
            if (unpaid > mostUnpaid)
            {
                mostUnpaid = unpaid;
                chosen = link;
            }
        }
        return chosen;
    }

    private void TakeStep(FlowTree tree, int round)
    {
        long value = Evaluate(tree);
        Bound = Math.Max(Bound, value);

        double squaredNorm = 0;
        foreach (long slope in subgradient)
            squaredNorm += (double)slope * slope;
        double step = FirstStepFactor * Math.Pow(StepDecay, round) * (Best.Cost - value) / Math.Max(1, squaredNorm);

        // No link may cost more than this when it is full, or sums could overflow.
        long mostPerLink = Graph.LargestTotal / links.Length;
        for (int link = 0; link < links.Length; link++)
        {
            long highest = Math.Min(links[link].FixedCost, mostPerLink / Math.Max(1, capacities[link]));
            prices[link] = (long)Math.Clamp(prices[link] + step * subgradient[link], 0, highest);
        }
    }

    /// <summary>Returns the relaxed cost of the paths, which is a lower bound, and sets the subgradient.</summary>
    private long Evaluate(FlowTree tree)
    {
        long value = 0;
        for (int number = 0; number < links.Length; number++)
        {
            ref readonly var link = ref links[number];
            long flow = tree.Has(number) ? tree.LoadOf(link.To) : 0;
            value += flow * (link.UnitCost + prices[number]);
            if (states[number] == LinkState.Open)
                value += link.FixedCost;
            if (states[number] != LinkState.Free)
                continue;

            // The relaxation opens a free link only if the price of its whole capacity outweighs its fixed cost.
            long reducedCost = link.FixedCost - capacities[number] * prices[number];
            value += Math.Min(0, reducedCost);
            long openCapacity = reducedCost < 0 ? capacities[number] : 0;
            subgradient[number] = flow - openCapacity;
        }
        return value;
    }
}
