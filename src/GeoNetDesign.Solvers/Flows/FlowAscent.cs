using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// A lower bound by dual ascent on the model with a flow for each demand, after Balakrishnan, Magnanti and Wong. Each
/// demand takes shares of the fixed costs around it, so that every path from the root grows dearer. No link gives out
/// more than it costs. The demands rise by turns and in small steps, so that they share what lies between them.
/// </summary>
internal sealed class FlowAscent(FlowNetwork network)
{
    // The height that demands may rise to starts at the mean fixed cost over this, and grows each round.
    private const double FirstHeightDivisor = 100;
    private const double HeightGrowth = 1.2;
    private const long MaxHeight = long.MaxValue / 4;

    private readonly FlowPricing pricing = new(network);

    // For each terminal, this is what its shares add to its cheapest path.
    private readonly long[] heights = new long[network.Terminals.Length];

    /// <summary>
    /// The part of each link's fixed cost that is not given out. A tree that uses the link costs at least that much
    /// above the bound.
    /// </summary>
    public long[] Slack { get; } = network.CopyFixedCosts();

    /// <summary>For each terminal, the links in which it has a share.</summary>
    public List<ItemShare>[] Shares { get; } = Array.ConvertAll(network.Terminals, _ => new List<ItemShare>());

    public long Bound => network.Terminals.Sum(network.LeastFlowCost) + heights.Sum();

    /// <summary>Rises until no demand can, a large one faster. The bound is valid however early it stops.</summary>
    public void Raise(SearchBudget budget)
    {
        long[] demands = Array.ConvertAll(network.Terminals, node => network.Demands[node]);
        double meanDemand = demands.DefaultIfEmpty().Average();
        double meanFixedCost = Slack.Select(cost => (double)cost).DefaultIfEmpty().Average();

        double height = meanFixedCost / FirstHeightDivisor + 1;
        List<int> rising = [.. Enumerable.Range(0, demands.Length)];
        while (rising.Count > 0 && !budget.IsSpent())
        {
            List<int> stillRising = [];
            foreach (int terminal in rising)
            {
                if (budget.IsSpent())
                    return;
                double ownHeight = height * Math.Sqrt(demands[terminal] / meanDemand);
                if (TryRise(terminal, (long)Math.Min(MaxHeight, ownHeight)))
                    stillRising.Add(terminal);
            }
            rising = stillRising;
            height *= HeightGrowth;
        }
    }

    /// <summary>
    /// Gives back a terminal's shares, and takes those that lift it towards a height. Returns false if a path from the
    /// root holds it below that. The terminal is a position among the terminals.
    /// </summary>
    private bool TryRise(int terminal, long target)
    {
        foreach (var (link, share) in Shares[terminal])
            Slack[link] += share;
        Shares[terminal].Clear();

        heights[terminal] = pricing.Search(network.Terminals[terminal], Slack, target);
        TakeShares(terminal);
        return heights[terminal] >= target;
    }

    /// <summary>On each link, takes what the last search's distances differ by beyond the link's flow cost.</summary>
    private void TakeShares(int terminal)
    {
        long height = heights[terminal];
        long demand = network.Demands[network.Terminals[terminal]];
        foreach (int node in pricing.Reached)
        {
            long distance = pricing.DistanceOf(node);
            if (distance >= height)
                continue;
            foreach (var incoming in network.IncomingAt(node))
            {
                long distanceBefore = Math.Min(height, pricing.DistanceOf(incoming.From));
                long share = distanceBefore - distance - demand * incoming.ReducedUnitCost;
                if (share <= 0)
                    continue;
                Slack[incoming.Link] -= share;
                Shares[terminal].Add(new ItemShare(incoming.Link, share));
            }
        }
    }
}
