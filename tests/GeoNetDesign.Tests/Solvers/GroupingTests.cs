using CsCheck;
using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

/// <summary>The heuristics that come before a town's cables: they keep every rule, and stay near the optimum of small cases.</summary>
public class GroupingTests
{
    [Fact]
    public void Placement_SmallCases_KeepsTheRulesAndIsNearBruteForce()
    {
        List<double> ratios = [];
        Gen.Long.Cases(150, seed =>
        {
            var random = new SeededRandom(seed);
            var graph = RandomGraph(random, 9, 3);
            long[][] distances = [.. Enumerable.Range(0, 9).Select(node => NearbySearch.Distances(graph, [node]))];
            Client[] clients =
            [
                .. Enumerable
                    .Range(0, 7)
                    .Select(_ => new Client(random.Below(9), random.Below(20), random.Between(1, 3), 1)),
            ];
            var (reach, facility) = (random.Between(20, 120), new Facility(random.Between(3, 9), 150, 0, distances[0]));
            double? CostAt(int node, IEnumerable<int> members) =>
                members.Sum(c => clients[c].Size) > facility.Capacity
                || members.Any(c => distances[node][clients[c].Node] + clients[c].Offset > reach)
                    ? null
                    : facility.OpeningCost + members.Sum(c => distances[node][clients[c].Node]);

            double?[] alone =
            [
                .. Enumerable
                    .Range(0, 128)
                    .Select(set =>
                        Enumerable
                            .Range(0, 9)
                            .Min(node => CostAt(node, Enumerable.Range(0, 7).Where(c => (set >> c & 1) == 1)))
                    ),
            ];
            double?[] best = new double?[128];
            for (int set = 0; set < 128; set++)
                best[set] =
                    set == 0
                        ? 0
                        : Enumerable
                            .Range(1, set)
                            .Where(part => (part & set) == part)
                            .Min(part => alone[part] + best[set ^ part]);

            var groups = Placement.Of(
                new GroupingProblem(graph, [.. Enumerable.Repeat(true, graph.Edges.Length)], clients, reach),
                facility,
                [],
                "",
                new()
            );
            Assert.Equal(Enumerable.Range(0, 7), groups.SelectMany(group => group.Members).Order());
            ratios.Add(groups.Sum(group => CostAt(group.Node, group.Members)!.Value) / best[^1]!.Value);
        });
        Assert.InRange(ratios.Min(), 1, 1);
        Assert.InRange(ratios.Average(), 1, 1.06);
    }

    [Fact]
    public void Assignment_TheOnlyCabinetInReachIsFull_PassesAnotherClientOn()
    {
        var row = new Graph(4, [new(0, 1, 10, 0), new(1, 2, 10, 0), new(2, 3, 30, 0)]);
        Group[] groups = [new(1, 1, [0]), new(3, 1, [])];
        new Assignment(
            new GroupingProblem(row, [true, true, true], [new(2, 0, 1, 1), new(0, 0, 1, 1)], 30),
            groups,
            _ => 30,
            9
        ).PlaceAll([
            [1],
        ]);
        Assert.Equal(
            [
                [1],
                [0],
            ],
            groups.Select(group => group.Members)
        );
    }

    [Fact]
    public void DuctRouter_SmallCases_KeepsTheLimitsAndIsNearBruteForce()
    {
        List<double> ratios = [];
        Gen.Long.Cases(150, seed =>
        {
            var random = new SeededRandom(seed);
            var graph = RandomGraph(random, 7, 4);
            long[] shortest = NearbySearch.Distances(graph, [0]);
            Outlet[] outlets =
            [
                .. random
                    .Permutation(7)[..4]
                    .Select(node => new Outlet(node, random.Between(1, 9), shortest[node] + random.Between(0, 90))),
            ];
            var rates = new CableRates(2, random.Below(4));
            double? CostOf(int[] edges)
            {
                var search = new NearbySearch(
                    graph,
                    [.. Enumerable.Range(0, graph.Edges.Length).Select(edges.Contains)]
                );
                search.Around(0, long.MaxValue);
                return outlets.Any(outlet => search.DistanceTo(outlet.Node) > outlet.Longest)
                    ? null
                    : edges.Sum(edge => graph.Edges[edge].Cost + rates.Duct * graph.Edges[edge].Length)
                        + outlets.Sum(outlet => outlet.Modules * rates.Module * search.DistanceTo(outlet.Node));
            }
            double optimum = Enumerable
                .Range(0, 1 << graph.Edges.Length)
                .Min(set => CostOf([.. Enumerable.Range(0, graph.Edges.Length).Where(edge => (set >> edge & 1) == 1)]))!
                .Value;

            int[] tree = DuctRouter.Route(graph, [0], outlets, edge => graph.Edges[edge].Cost, rates, new());
            Assert.Equal(tree.Length + 1, new RootedTree(graph, tree, 0).Count);
            ratios.Add(CostOf(tree)!.Value / optimum);
        });
        Assert.InRange(ratios.Average(), 1, 1.02);
    }

    private static Graph RandomGraph(SeededRandom random, int nodes, int moreEdges) =>
        new(
            nodes,
            Enumerable
                .Range(1, nodes - 1 + moreEdges)
                .Select(i => new Edge(
                    i < nodes ? i : random.Below(nodes),
                    random.Below(Math.Min(i, nodes)),
                    random.Between(5, 60),
                    10 * random.Below(150)
                ))
        );
}
