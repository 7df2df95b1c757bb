using CsCheck;
using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

/// <summary>
/// The heuristics that come before a town's cables: they keep every rule, and stay near the optimum of small cases.
/// </summary>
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
            int reach = random.Between(20, 120);
            var facility = new FacilityType(random.Between(3, 9), 150, 0, distances[0]);
            var bruteForce = new PlacementBruteForce(clients, facility, reach, distances);

            bool[] allOpen = [.. Enumerable.Repeat(true, graph.Edges.Length)];
            var groups = Placement.Solve(
                new GroupingProblem(graph, allOpen, clients, reach),
                facility,
                [],
                RunActivity.GroupingPremises,
                new()
            );
            Assert.Equal(Enumerable.Range(0, 7), groups.SelectMany(group => group.Members).Order());
            double cost = groups.Sum(group => bruteForce.CostAt(group.Node, group.Members)!.Value);
            ratios.Add(cost / bruteForce.Optimum());
        });
        Assert.InRange(ratios.Min(), 1, 1);
        Assert.InRange(ratios.Average(), 1, 1.06);
    }

    [Fact]
    public void Assignment_TheOnlyCabinetInReachIsFull_PassesAnotherClientOn()
    {
        var row = new Graph(4, [new(0, 1, 10, 0), new(1, 2, 10, 0), new(2, 3, 30, 0)]);
        Group[] groups = [new(1, 1, [0]), new(3, 1, [])];
        var problem = new GroupingProblem(row, [true, true, true], [new(2, 0, 1, 1), new(0, 0, 1, 1)], reach: 30);
        int[] unplaced = [1];
        new Assignment(problem, groups, radiusOf: _ => 30, mostVisits: 9).PlaceAll([unplaced]);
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
            double? CostOf(int[] edges) => CostOfDucts(graph, edges, outlets, rates);
            double optimum = Enumerable.Range(0, 1 << graph.Edges.Length).Min(set => CostOf(MembersOf(set)))!.Value;

            int[] tree = DuctRouter.Route(graph, [0], outlets, edge => graph.Edges[edge].Cost, rates, new());
            Assert.Equal(tree.Length + 1, new RootedTree(graph, tree, 0).Count);
            ratios.Add(CostOf(tree)!.Value / optimum);
        });
        Assert.InRange(ratios.Average(), 1, 1.02);
    }

    /// <summary>Null if the edges leave an outlet too far from node 0.</summary>
    private static double? CostOfDucts(Graph graph, int[] edges, Outlet[] outlets, CableRates rates)
    {
        bool[] isOpen = [.. Enumerable.Range(0, graph.Edges.Length).Select(edges.Contains)];
        var search = new NearbySearch(graph, isOpen);
        search.Around(0, long.MaxValue);
        if (outlets.Any(outlet => search.DistanceTo(outlet.Node) > outlet.MaxLength))
            return null;
        double ductCost = edges.Sum(edge => graph.Edges[edge].Cost + rates.PerDuct * graph.Edges[edge].Length);
        double tubeCost = outlets.Sum(outlet =>
            outlet.BufferTubes * rates.PerBufferTube * search.DistanceTo(outlet.Node)
        );
        return ductCost + tubeCost;
    }

    /// <summary>The positions of the bits that are set.</summary>
    private static int[] MembersOf(int set) => [.. Enumerable.Range(0, 31).Where(bit => (set >> bit & 1) == 1)];

    /// <summary>A tree with a few more edges.</summary>
    private static Graph RandomGraph(SeededRandom random, int nodes, int moreEdges)
    {
        List<Edge> edges = [];
        for (int i = 1; i < nodes + moreEdges; i++)
        {
            int from = i < nodes ? i : random.Below(nodes);
            int to = random.Below(Math.Min(i, nodes));
            edges.Add(new Edge(from, to, random.Between(5, 60), 10 * random.Below(150)));
        }
        return new Graph(nodes, edges);
    }

    /// <summary>Every partition of the clients, with each part at its best node.</summary>
    private sealed class PlacementBruteForce(Client[] clients, FacilityType facility, long reach, long[][] distances)
    {
        /// <summary>Null if the capacity or the reach is exceeded.</summary>
        public double? CostAt(int node, IEnumerable<int> members)
        {
            var served = members.Select(member => clients[member]).ToList();
            bool isOverfull = served.Sum(client => client.Size) > facility.Capacity;
            if (isOverfull || served.Exists(client => distances[node][client.Node] + client.Offset > reach))
                return null;
            return facility.OpeningCost + served.Sum(client => distances[node][client.Node]);
        }

        public double Optimum()
        {
            int setCount = 1 << clients.Length;
            double?[] asOneGroup = [.. Enumerable.Range(0, setCount).Select(CostAsOneGroup)];
            double?[] best = new double?[setCount];
            best[0] = 0;
            for (int set = 1; set < setCount; set++)
            {
                var parts = Enumerable.Range(1, set).Where(part => (part & set) == part);
                best[set] = parts.Min(part => asOneGroup[part] + best[set ^ part]);
            }
            return best[^1]!.Value;
        }

        private double? CostAsOneGroup(int set) =>
            Enumerable.Range(0, distances.Length).Min(node => CostAt(node, MembersOf(set)));
    }
}
