using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// The method of Cruz and Mateus. The rows that tie flow to open links are priced, which leaves shortest paths; subgradient steps move
/// the prices, and each set of paths, with its fixed costs paid, is a solution. A controller hands the newest open problems to workers,
/// each of which branches depth first for a while and hands back what is left.
/// </summary>
internal sealed class LagrangeanBranching
{
    // Workers come in a fixed number, not by the threads, so that the result is the same on any machine.
    private const int Workers = 8;
    private const long StepsInATurn = 400_000;
    private const long UsualSteps = 400_000_000;
    private const int StepsAtTheRoot = 60;
    private const int StepsBelow = 2;

    private readonly FlowNetwork network;
    private readonly Link[] links;
    private readonly long[] capacities;

    private LagrangeanBranching(FlowNetwork network, long[] capacities) =>
        (this.network, links, this.capacities) = (network, network.Links, capacities);

    /// <param name="network">Every demand must be reachable.</param>
    /// <param name="capacities">The paper's M: the most that each link could ever carry.</param>
    /// <param name="effort">What may be spent.</param>
    public static Solved<FlowTree> Solve(FlowNetwork network, long[] capacities, SearchBudget effort)
    {
        var method = new LagrangeanBranching(network, capacities);
        var best = new FlowTree(network, network.Distances(link => network.Links[link].PerUnit).Parents);
        List<Open> open = [new(null, -1, false, 0)];
        for (long steps = 0; open.Count > 0 && !effort.IsSpent() && (effort.FillsTime || steps < UsualSteps); )
        {
            effort.Report("Branching", effort.Done((double)steps / UsualSteps));
            var (handed, known) = (open[^Math.Min(Workers, open.Count)..], best);
            open.RemoveRange(open.Count - handed.Count, handed.Count);
            foreach (
                var (found, left, spent) in Trials.All(handed.Count, effort, worker =>
                    method.Work(handed[worker], known, effort)
                )
            )
            {
                (best, steps) = (found.Cost < best.Cost ? found : best, steps + spent);
                open.AddRange(left);
            }
            open.RemoveAll(problem => problem.Bound >= best.Cost);
        }
        return new(best, best.Cost, open.Select(problem => problem.Bound).Append(best.Cost).Min(), "lagrangean");
    }

    private (FlowTree Best, List<Open> Left, long Steps) Work(Open first, FlowTree best, SearchBudget effort)
    {
        List<Open> open = [first];
        long steps = 0;
        while (open.Count > 0 && steps < StepsInATurn && !effort.IsSpent())
        {
            var problem = open[^1];
            open.RemoveAt(open.Count - 1);
            int rounds = problem.Parent is null ? StepsAtTheRoot : StepsBelow;
            steps += (long)rounds * links.Length;
            if (
                problem.Bound < best.Cost
                && Relax(problem, rounds, ref best, effort) is var (bound, link)
                && bound < best.Cost
            )
                open.AddRange([new(problem, link, false, bound), new(problem, link, true, bound)]);
        }
        return (best, open, steps);
    }

    /// <summary>The bound, and the free link whose fixed cost it leaves most unpaid. Null if the problem is infeasible or solved.</summary>
    private (long Bound, int Link)? Relax(Open problem, int rounds, ref FlowTree best, SearchBudget effort)
    {
        bool?[] decided = new bool?[links.Length];
        for (var step = problem; step.Parent is not null; step = step.Parent)
            decided[step.Link] = step.IsOpened;

        // At these prices a full link would just pay for itself. No others give a better bound, but the steps find other solutions.
        long[] prices =
        [
            .. links.Select((link, l) => decided[l] is null ? link.Fixed / Math.Max(1, capacities[l]) : 0),
        ];
        (long Bound, int Link) result = (problem.Bound, -1);
        for (int round = 0; round == 0 || (round < rounds && result.Bound < best.Cost && !effort.IsSpent()); round++)
        {
            var (costs, parents) = network.Distances(link =>
                decided[link] == false ? -1 : links[link].PerUnit + prices[link]
            );
            if (Array.Exists(network.Terminals, node => costs[node] == FlowNetwork.Unreached))
                return null;
            var tree = new FlowTree(network, parents);
            best = tree.Cost < best.Cost ? tree : best;

            long bound = 0,
                mostUnpaid = 0;
            double squares = 0;
            long[] excess = new long[links.Length];
            for (int l = 0; l < links.Length; l++)
            {
                long flow = tree.Has(l) ? tree.LoadOf(links[l].To) : 0,
                    gain = links[l].Fixed - capacities[l] * prices[l];
                bound +=
                    flow * (links[l].PerUnit + prices[l])
                    + (
                        decided[l] == true ? links[l].Fixed
                        : decided[l] is null ? Math.Min(0, gain)
                        : 0
                    );
                excess[l] = decided[l] is null ? flow - (gain < 0 ? capacities[l] : 0) : 0;
                squares += (double)excess[l] * excess[l];
                if (round == 0 && decided[l] is null && flow > 0 && links[l].Fixed - flow * prices[l] > mostUnpaid)
                    (mostUnpaid, result.Link) = (links[l].Fixed - flow * prices[l], l);
            }
            if (result.Link < 0)
                return null;
            result.Bound = Math.Max(result.Bound, bound);
            double step = 2 * Math.Pow(0.95, round) * (best.Cost - bound) / Math.Max(1, squares);
            for (int l = 0; l < links.Length; l++)
                prices[l] = (long)
                    Math.Clamp(
                        prices[l] + step * excess[l],
                        0,
                        Math.Min(links[l].Fixed, Graphs.Graph.LargestTotal / links.Length / Math.Max(1, capacities[l]))
                    );
        }
        return result;
    }

    /// <summary>Its parent's problem, with one more link opened or closed.</summary>
    private sealed class Open(Open? parent, int link, bool isOpened, long bound)
    {
        public Open? Parent => parent;

        public int Link => link;

        public bool IsOpened => isOpened;

        public long Bound => bound;
    }
}
