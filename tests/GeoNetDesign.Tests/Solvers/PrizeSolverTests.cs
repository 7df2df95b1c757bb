using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Prizes;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Tests.Solvers;

public class PrizeSolverTests
{
    private static readonly SearchBudget Budget = new() { Threads = 1 };

    [Fact]
    public void Solve_RandomGraphs_ProvesTheOptimumOfBruteForce() => Seeded.Random.Cases(600, random =>
        {
            // The last node has no edge.
            var connected = SmallGraphs.Connected(random, random.Between(1, 8), random.Below(5));
            var graph = new Graph(connected.NodeCount + 1, connected.Edges.ToArray());
            long[] prizes =
            [
                .. Enumerable.Range(0, graph.NodeCount).Select(_ => random.OneIn(3) ? 0L : random.Below(70)),
            ];
            int root = random.Below(connected.NodeCount);
            long CostOf(int[] edges) =>
                graph.CostOf(edges) + prizes.Sum() - graph.Reached(edges, root).Keys.Sum(node => prizes[node]);

            var solved = PrizeSolver.Solve(new PrizeProblem(graph, root, prizes), Budget);

            long optimum = SmallGraphs.Subsets(graph.Edges.Length).Min(CostOf);
            Assert.Equal(optimum, solved.Cost);
            Assert.Equal(optimum, CostOf(solved.Solution.Edges));
            Assert.Equal(optimum, solved.LowerBound);
        });

    [Fact]
    public void Choose_RandomForests_IsAsGoodAsBruteForce() => Seeded.Random.Cases(800, random =>
        {
            var items = Enumerable.Range(0, random.Between(1, 10)).ToList();
            int[] parents = [.. items.Select(item => random.Between(-1, item - 1))];
            double[] costs = [.. items.Select(_ => (double)random.Below(30))];
            double[] weights = [.. items.Select(_ => (double)random.Below(5))];
            double share = random.OneIn(2) ? double.PositiveInfinity : random.Between(1, 20);
            var limits = new ChoiceLimits(share, random.OneIn(2) ? double.PositiveInfinity : random.Below(90));
            bool IsClosed(IReadOnlyList<int> set) => set.All(item => parents[item] < 0 || set.Contains(parents[item]));
            double WeightOf(IReadOnlyList<int> set) => Math.Min(share, set.Sum(item => weights[item]));
            double CostOf(IReadOnlyList<int> set) => set.Sum(item => costs[item]);

            var chosen = new TreeKnapsack(parents, costs, weights).Choose(limits);

            var allowed = SmallGraphs.Subsets(items.Count).Where(set => IsClosed(set) && CostOf(set) <= limits.Cost);
            int[] best = allowed.OrderByDescending(WeightOf).ThenBy(CostOf).First();
            Assert.True(IsClosed(chosen));
            Assert.Equal(WeightOf(best), WeightOf(chosen));
            Assert.Equal(CostOf(best), CostOf(chosen));
        });

    [Fact]
    public void Choose_ABudgetThatEndsJustInsideAFarVillage_ServesDearerHousesInstead()
    {
        // A road of 1,000 leads to 500 houses at 1 each. Another 500 houses cost 5 each and need no road.
        int[] parents = [-1, .. Enumerable.Repeat(0, 500), .. Enumerable.Repeat(-1, 500)];
        double[] costs = [1000, .. Enumerable.Repeat(1.0, 500), .. Enumerable.Repeat(5.0, 500)];
        var knapsack = new TreeKnapsack(parents, costs, [0, .. Enumerable.Repeat(1.0, 1000)]);

        var chosen = knapsack.Choose(new ChoiceLimits(double.PositiveInfinity, Cost: 1100));

        Assert.Equal(new Amounts(Weight: 220, Cost: 1100), knapsack.Sum(chosen));
    }

    [Fact]
    public void ChooseUpTo_RandomGraphs_GainsAsMuchAsBruteForce() => Seeded.Random.Cases(300, random =>
        {
            var graph = SmallGraphs.Connected(random, random.Between(2, 7), random.Below(4));
            Candidate Draw(int _) =>
                new(random.Below(graph.NodeCount), random.Between(1, 4), random.Below(20), random.OneIn(6));
            Candidate[] candidates = [.. Enumerable.Range(0, random.Between(1, 6)).Select(Draw)];
            double price = random.Between(1, 30);
            double GainOf(int[] edges)
            {
                var reached = graph.Reached(edges, 0);
                double Gain(Candidate each) =>
                    reached.ContainsKey(each.Node)
                        ? Math.Max(each.IsRequired ? -1e9 : 0, price * each.Weight - each.Cost)
                    : each.IsRequired ? -1e9
                    : 0;
                return candidates.Sum(Gain) - graph.CostOf(edges);
            }
            int[] toAll = CandidateSearch.Extend(graph, 0, candidates.Select(each => each.Node), [], Budget);

            var choice = new CandidateSearch(graph, 0, candidates, toAll).ChooseUpTo(price, Budget);

            Assert.Equal(
                SmallGraphs.Subsets(graph.Edges.Length).Max(GainOf),
                price * choice.Sum.Weight - choice.Sum.Cost
            );
            Assert.All(candidates.Zip(choice.IsChosen), pair => Assert.True(pair.Second || !pair.First.IsRequired));
        });

    [Fact]
    public void Bound_RandomConnectedFacilityLocation_IsNeverAboveBruteForceAndMostlyMeetsIt()
    {
        long bounds = 0;
        long optima = 0;
        Seeded.Random.Cases(600, random =>
        {
            var graph = SmallGraphs.Connected(random, random.Between(2, 8), random.Below(5));
            int[] roots = [0, random.Below(graph.NodeCount)];
            Connection[] Draw(int _)
            {
                var nodes = random.Permutation(graph.NodeCount).Take(random.Between(1, 3));
                return [.. nodes.Select(node => new Connection(node, random.Below(40))).OrderBy(each => each.Cost)];
            }
            Connection[][] clients = [.. Enumerable.Range(0, random.Between(1, 7)).Select(Draw)];
            long CostOf(int[] edges)
            {
                var reached = graph.Reached(edges, roots);
                long Join(Connection each) => reached.ContainsKey(each.Node) ? (long)each.Cost : 1_000_000;
                return graph.CostOf(edges) + clients.Sum(client => client.Min(Join));
            }

            long bound = ConnectionAscent.Bound(graph, roots, clients, Budget);

            long optimum = SmallGraphs.Subsets(graph.Edges.Length).Min(CostOf);
            Assert.InRange(bound, 0, optimum);
            bounds += bound;
            optima += optimum;
        });
        Assert.True(bounds >= 0.98 * optima, $"{bounds} of {optima}");
    }
}
