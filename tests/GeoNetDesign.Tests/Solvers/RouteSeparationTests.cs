using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class RouteSeparationTests
{
    private const int Side = 3;
    private const int Exchange = 0;

    [Fact]
    public void Solve_RandomDualCarriageways_MostlyFindsTheLeastExposureAndKeepsItsBound()
    {
        int avoidable = 0;
        int missed = 0;
        Seeded.Random.Cases(300, random =>
        {
            var map = new StreetMap(RandomGrid(random), [Exchange]);
            var reached = Enumerable.Range(0, map.Graph.Edges.Length).Where(street => Reaches(map, street));
            StreetLoad[] loads =
            [
                .. reached.Where(_ => random.Below(4) == 0).Select(street => new StreetLoad(street, 2)),
            ];
            var blind = new PathProblem(map, loads, fibreCost: 0.01, vaultDiverse: false);
            var problem = new PathProblem(map, loads, fibreCost: 0.01, vaultDiverse: false)
            {
                Ground = new Twins(map.Graph),
            };

            var budget = new SearchBudget { Threads = 1 };
            var before = PathSolver.Solve(blind, sharesTrench: true, budget);
            var after = PathSolver.Solve(problem, sharesTrench: true, budget);
            Assert.Equal(before.LowerBound, after.LowerBound);
            Assert.InRange(problem.CostOf(after.Solution), after.LowerBound!.Value, after.Cost);

            foreach (var (load, routes) in after.Solution.Index())
            {
                var pairs = AllPairs(map, loads[load].Street);
                Assert.Contains(pairs, pair => IsSame(pair.First, routes.First) && IsSame(pair.Second, routes.Second));
                long least = pairs.Min(pair => problem.ExposureOf(load, pair));
                long atFirst = problem.ExposureOf(load, before.Solution[load]);
                long found = problem.ExposureOf(load, routes);
                Assert.InRange(found, least, atFirst);
                avoidable += atFirst > least ? 1 : 0;
                missed += found > least ? 1 : 0;
            }
        });
        Assert.True(avoidable >= 40 && missed <= avoidable / 20, $"{missed} of {avoidable} were missed");
    }

    private static bool Reaches(StreetMap map, int street) =>
        map.Distances[map.Graph.Edges[street].From] != long.MaxValue;

    private static bool IsSame(Run one, Run other) => one.From == other.From && one.Edges.SequenceEqual(other.Edges);

    /// <summary>Some streets are missing, and some have two carriageways.</summary>
    private static Graph RandomGrid(SeededRandom random)
    {
        List<Edge> edges = [];
        for (int node = 0; node < Side * Side; node++)
        {
            if (node % Side < Side - 1)
                Join(node, node + 1);
            if (node + Side < Side * Side)
                Join(node, node + Side);
        }
        return new Graph(Side * Side, edges);

        void Join(int from, int to)
        {
            int[] carriageways = [0, 1, 1, 1, 2, 2];
            int length = random.Between(100, 400);
            edges.AddRange(Enumerable.Repeat(new Edge(from, to, length, length), carriageways[random.Below(6)]));
        }
    }

    /// <summary>Every two routes that keep off the street, and share only what is the only way.</summary>
    private static List<RoutePair> AllPairs(StreetMap map, int street)
    {
        var vaults = map.VaultsOf(street);
        var seconds = AllRoutes(map.Graph, new Run(vaults.Second, vaults.Second, []), street).ToList();
        var pairs =
            from first in AllRoutes(map.Graph, new Run(vaults.First, vaults.First, []), street)
            from second in seconds
            where first.Edges.Intersect(second.Edges).All(map.IsOnlyWay)
            select new RoutePair(first, second);
        return [.. pairs];
    }

    private static IEnumerable<Run> AllRoutes(Graph graph, Run soFar, int street)
    {
        if (soFar.To == Exchange)
            return [soFar];
        var passed = soFar.Edges.SelectMany(edge => new[] { graph.Edges[edge].From, graph.Edges[edge].To });
        var onward = graph.ArcsOf(soFar.To).ToArray().Where(arc => arc.Edge != street && !passed.Contains(arc.To));
        return onward.SelectMany(arc =>
            AllRoutes(graph, new Run(soFar.From, arc.To, [.. soFar.Edges, arc.Edge]), street)
        );
    }

    /// <summary>Two streets between the same junctions lie side by side.</summary>
    private sealed class Twins(Graph graph) : IStreetGround
    {
        public long Separation => 1;

        public EdgeExposure[] FindSideBySide(int load, RoutePair routes, PairSide side)
        {
            int[] way = side == PairSide.First ? routes.First.Edges : routes.Second.Edges;
            int[] other = side == PairSide.First ? routes.Second.Edges : routes.First.Edges;
            var beside = way.Where(edge => other.Any(twin => twin != edge && graph.Edges[twin] == graph.Edges[edge]));
            return [.. beside.Select(edge => new EdgeExposure(edge, graph.Edges[edge].Length))];
        }
    }
}
