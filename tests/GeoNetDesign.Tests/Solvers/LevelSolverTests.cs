using CsCheck;
using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Levels;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class LevelSolverTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Solve_SmallNetworks_EqualsAnIndependentRecursion(bool asPublished)
    {
        int infeasible = 0;
        Gen.Long.Cases(150, seed =>
        {
            var random = new SeededRandom(seed);
            var (graph, levels) = RandomProblem(random, random.Between(2, 8), random.Between(1, 3), demandsEach: 2);
            if (Optimum(graph, levels) is not { } optimum)
            {
                Assert.Throws<InfeasibleException>(() => LevelSolver.Solve(graph, levels, asPublished, new()));
                infeasible++;
                return;
            }
            var solved = LevelSolver.Solve(graph, levels, asPublished, new());
            Assert.Equal(
                (optimum, optimum, true),
                (solved.Cost, CostOf(graph, levels, solved.Solution), solved.IsOptimal)
            );
        });
        Assert.InRange(infeasible, 1, 50);
    }

    [Fact]
    public void EachPartOfTheBest_RandomNetworks_AgreesWithTheTightModel()
    {
        List<double> excesses = [];
        List<double> gaps = [];
        Gen.Long.Cases(25, seed =>
        {
            var random = new SeededRandom(seed);
            var whole = RandomFlowNetwork(random);
            long optimum = OptimumByModel(whole);

            var reduction = new FlowReduction(whole);
            var network = reduction.Network;
            var ascent = new FlowAscent(network);
            ascent.Raise(new());
            var shares = new SubgradientBound(network.CopyFixedCosts(), ascent.Shares, () => new FlowPricing(network));
            shares.Raise(long.MaxValue, 200, long.MaxValue, new(0.03, 0.002, 0.5), RunActivity.Bounding, new());
            var start = FlowTree.FromCheapestPaths(network, _ => 1);
            var tree = new RuinAndRecreate(start, random).Run(steps: 300_000, bound: 0, new());

            Assert.All(ascent.Slack, slack => Assert.True(slack >= 0));
            Assert.InRange(shares.Bound, ascent.Bound, optimum - reduction.FixedCost);
            Assert.Equal(tree.Cost + reduction.FixedCost, reduction.Expand(tree).Cost);
            excesses.Add((double)reduction.Expand(tree).Cost / optimum - 1);
            gaps.Add(1 - (double)(shares.Bound + reduction.FixedCost) / optimum);
        });
        Assert.All(excesses, excess => Assert.InRange(excess, 0, 0.01));
        Assert.InRange(gaps.Average(), 0, 0.005);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Solve_AnyThreadsOrNoTime_GivesAValidNetwork(bool asPublished)
    {
        var (graph, levels) = RandomProblem(new SeededRandom(3), asPublished ? 14 : 120, 2, asPublished ? 4 : 60);
        Solved<LevelNetwork> Solve(SearchBudget budget) => LevelSolver.Solve(graph, levels, asPublished, budget);
        var alone = Solve(new() { Threads = 1 });
        var hurried = Solve(new() { TimeLimit = TimeSpan.Zero });
        Assert.Equal(alone.Solution.Flows, Solve(new() { Threads = 3 }).Solution.Flows);
        Assert.Equal(hurried.Cost, CostOf(graph, levels, hurried.Solution));
        Assert.InRange(CostOf(graph, levels, alone.Solution), hurried.LowerBound!.Value, hurried.Cost);
    }

    /// <summary>Prices a solution, and requires each level to balance at each node.</summary>
    private static long CostOf(Graph graph, Level[] levels, LevelNetwork solution)
    {
        long[,] balance = new long[levels.Length + 1, graph.NodeCount];
        foreach (var (level, edge, from, units) in solution.Flows)
        {
            balance[level + 1, from] -= units;
            balance[level + 1, graph.Edges[edge].Other(from)] += units;
        }
        foreach (var (level, supply, units) in solution.Supplies)
        {
            balance[level, levels[level].Supplies[supply].Node] -= units;
            balance[level + 1, levels[level].Supplies[supply].Node] += units;
        }
        Assert.All(levels, (level, number) => RequireDemandsMet(level, balance, row: number + 1));

        long flowCost = solution.Flows.Sum(flow =>
            levels[flow.Level].FixedCost(flow.Edge) + flow.Units * levels[flow.Level].UnitCost(flow.Edge)
        );
        return flowCost + solution.Supplies.Sum(open => levels[open.Level].Supplies[open.Supply].Cost);
    }

    private static void RequireDemandsMet(Level level, long[,] balance, int row)
    {
        for (int node = 0; node < balance.GetLength(1); node++)
        {
            long demand = level.Demands.Where(each => each.Node == node).Sum(each => each.Units);
            Assert.Equal(demand, balance[row, node]);
        }
    }

    private static long OptimumByModel(FlowNetwork network)
    {
        var start = FlowTree.FromCheapestPaths(network, _ => 1);
        int[] allLinks = [.. Enumerable.Range(0, network.Links.Length)];
        return FlowModel.Solve(start, allLinks, new())!.Tree.Cost;
    }

    /// <summary>
    /// The send-and-split recursion. It finds the least cost of serving each set of demands from each place, which is a
    /// node in one level.
    /// </summary>
    private static long? Optimum(Graph graph, Level[] levels)
    {
        const long Never = long.MaxValue / 8;
        var demands = DemandsOf(graph, levels);
        var moves = MovesOf(graph, levels);
        int source = levels.Length * graph.NodeCount;
        long[,] costs = new long[1 << demands.Count, source + 1];
        for (int set = 1; set < 1 << demands.Count; set++)
        {
            var members = demands.Where((_, i) => (set >> i & 1) == 1).ToList();
            for (int place = 0; place <= source; place++)
            {
                costs[set, place] = members.All(member => member.Place == place) ? 0 : Never;
                for (int part = (set - 1) & set; part > 0; part = (part - 1) & set)
                    costs[set, place] = Math.Min(costs[set, place], costs[part, place] + costs[set ^ part, place]);
            }
            Send(costs, set, members.Sum(member => member.Units), moves);
        }
        long optimum = costs[(1 << demands.Count) - 1, source];
        return optimum < Never ? optimum : null;
    }

    /// <summary>The algorithm of Bellman and Ford, for a set of demands that travels together.</summary>
    private static void Send(long[,] costs, int set, long units, List<Move> moves)
    {
        for (int round = 0; round < costs.GetLength(1); round++)
        {
            foreach (var move in moves)
            {
                long cost = move.FixedCost + units * move.UnitCost + costs[set, move.To];
                costs[set, move.From] = Math.Min(costs[set, move.From], cost);
            }
        }
    }

    private static List<Demand> DemandsOf(Graph graph, Level[] levels)
    {
        List<Demand> demands = [];
        foreach (var (number, level) in levels.Index())
        {
            foreach (var demand in level.Demands.Where(demand => demand.Units > 0))
                demands.Add(new Demand(number * graph.NodeCount + demand.Node, demand.Units));
        }
        return demands;
    }

    private static List<Move> MovesOf(Graph graph, Level[] levels)
    {
        int source = levels.Length * graph.NodeCount;
        List<Move> moves = [];
        foreach (var (number, level) in levels.Index())
        {
            int offset = number * graph.NodeCount;
            for (int edge = 0; edge < graph.Edges.Length; edge++)
            {
                int from = offset + graph.Edges[edge].From;
                int to = offset + graph.Edges[edge].To;
                moves.Add(new Move(from, to, level.FixedCost(edge), level.UnitCost(edge)));
                moves.Add(new Move(to, from, level.FixedCost(edge), level.UnitCost(edge)));
            }
            foreach (var supply in level.Supplies)
            {
                int from = number == 0 ? source : offset - graph.NodeCount + supply.Node;
                moves.Add(new Move(from, offset + supply.Node, supply.Cost, UnitCost: 0));
            }
        }
        return moves;
    }

    /// <summary>A tree of 30 nodes and ten more streets. One street in five is one-way.</summary>
    private static FlowNetwork RandomFlowNetwork(SeededRandom random)
    {
        long[] demands = new long[30];
        for (int node = 1; node < demands.Length; node++)
            demands[node] = (long)random.Below(2) * random.Between(1, 20);

        List<Link> links = [];
        for (int i = 1; i < 40; i++)
        {
            int from = random.Below(Math.Min(i, 29));
            int to = i < 30 ? i : random.Below(30);
            links.Add(RandomLink(from, to));
            if (random.Below(5) != 0)
                links.Add(RandomLink(to, from));
        }
        return new FlowNetwork(links, demands, root: 0);

        Link RandomLink(int from, int to) => new(from, to, 1000 * random.Below(300), 1000 * random.Below(12));
    }

    /// <summary>Anything may be free, and a small network may lack a supply.</summary>
    private static Problem RandomProblem(SeededRandom random, int nodes, int levelCount, int demandsEach)
    {
        List<Edge> edges = [];
        for (int i = 1; i <= nodes + nodes / 3; i++)
        {
            int from = i < nodes ? i : random.Below(nodes);
            int to = random.Below(Math.Min(i, nodes));
            edges.Add(new Edge(from, to, Length: random.Below(60), Cost: 0));
        }
        var graph = new Graph(nodes, edges);
        var levels = Enumerable.Range(0, levelCount).Select(number => RandomLevel(random, graph, number, demandsEach));
        return new Problem(graph, [.. levels]);
    }

    private static Level RandomLevel(SeededRandom random, Graph graph, int number, int demandCount)
    {
        int nodes = graph.NodeCount;
        long perLength = 1000 * random.Below(9);
        long perUnit = 500 * random.Below(2 + 3 * number);
        int[] shuffled = random.Permutation(nodes);
        bool lacksSupply = nodes < 9 && random.Below(20) == 0;
        int supplyCount = lacksSupply ? 0 : 1 + number * nodes / 3 + random.Below(2);
        return new Level(
            edge => graph.Edges[edge].Length * perLength,
            edge => graph.Edges[edge].Length * perUnit,
            [.. shuffled.Take(supplyCount).Select(node => new LevelSupply(node, 10_000L * random.Below(40)))],
            [.. Enumerable.Range(0, demandCount).Select(_ => new LevelDemand(random.Below(nodes), random.Below(7)))]
        );
    }

    private sealed record Problem(Graph Graph, Level[] Levels);

    private sealed record Demand(int Place, long Units);

    private sealed record Move(int From, int To, long FixedCost, long UnitCost);
}
