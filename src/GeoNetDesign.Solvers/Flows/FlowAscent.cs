using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// A dual ascent on the model with a flow for each demand, after Balakrishnan, Magnanti and Wong. Each demand takes shares of the fixed
/// costs around it so that every way from the root grows dearer; no link gives out more than it costs. The demands rise by turns and
/// in small steps, so that they share what lies between them.
/// </summary>
internal sealed class FlowAscent(FlowNetwork network)
{
    private const double Growth = 1.2;

    private readonly FlowPricing search = new(network);
    private readonly long[] risen = new long[network.Terminals.Length];

    /// <summary>The part of each link's fixed cost that is not given out. A tree that uses the link costs that much above the bound.</summary>
    public long[] Slack { get; } = Array.ConvertAll(network.Links, link => link.Fixed);

    /// <summary>For each terminal.</summary>
    public List<(int Item, long Share)>[] Shares { get; } =
        Array.ConvertAll(network.Terminals, _ => new List<(int, long)>());

    public long Bound => network.Terminals.Sum(node => network.Demands[node] * network.FromRoot[node]) + risen.Sum();

    /// <summary>Rises until no demand can, a large one faster. The bound is valid however early it stops.</summary>
    public void Raise(SearchBudget effort)
    {
        long[] demands = Array.ConvertAll(network.Terminals, node => network.Demands[node]);
        var rising = Enumerable.Range(0, demands.Length).ToList();
        double mean = demands.DefaultIfEmpty().Average();
        for (
            double level = Slack.Select(cost => (double)cost).DefaultIfEmpty().Average() / 100 + 1;
            rising.Count > 0 && !effort.IsSpent();
            level *= Growth
        )
            rising.RemoveAll(k =>
                effort.IsSpent() || Rise(k, (long)Math.Min(long.MaxValue / 4, level * Math.Sqrt(demands[k] / mean)))
            );
    }

    /// <summary>Gives back a demand's shares and takes those that lift it to a level. True if a way from the root holds it down.</summary>
    private bool Rise(int k, long level)
    {
        Shares[k].ForEach(own => Slack[own.Item] += own.Share);
        Shares[k].Clear();
        long reached = risen[k] = search.Search(network.Terminals[k], Slack, level),
            demand = network.Demands[network.Terminals[k]];
        foreach (int node in search.Reached)
        {
            foreach (var (from, link, detour) in search.DistanceOf(node) < reached ? network.ArrivalsAt(node) : [])
            {
                if (
                    Math.Min(reached, search.DistanceOf(from)) - search.DistanceOf(node) - demand * detour
                    is > 0
                        and long share
                )
                {
                    Slack[link] -= share;
                    Shares[k].Add((link, share));
                }
            }
        }
        return reached < level;
    }
}
