using CsCheck;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class TreePartitionTests
{
    [Fact]
    public void Solve_RandomTreesWithoutAReach_GivesTheFewestConnectedPieces() => Seeded.Random.Cases(600, random =>
        {
            var tree = DrawTree(random);
            int capacity = random.Between(5, 14);
            int[] sizes = [.. Enumerable.Range(0, tree.NodeCount).Select(_ => random.Between(1, 5))];
            Client[] clients = [.. sizes.Select((size, node) => new Client(node, Offset: 0, size, CostPerLength: 1))];

            var groups = Cut(tree, clients, capacity, reach: 1_000_000, _ => 0);

            Assert.Equal(FewestPieces(tree, sizes, capacity), groups.Count);
            Assert.All(groups, group =>
            {
                int inner = tree
                    .Edges.ToArray()
                    .Count(edge => group.Members.Contains(edge.From) && group.Members.Contains(edge.To));
                Assert.Equal(group.Members.Count - 1, inner);
            });
        });

    [Fact]
    public void Solve_RandomTrees_ServesEachClientOnceWithinTheCapacityAndTheReach() =>
        Seeded.Random.Cases(1000, random =>
        {
            var tree = DrawTree(random);
            int capacity = random.Between(5, 30);
            long reach = random.Below(40);
            int[] drawbacks = [.. Enumerable.Range(0, tree.NodeCount).Select(_ => random.Below(3))];
            Client AnyClient(int _) =>
                new(random.Below(tree.NodeCount), Offset: 0, random.Between(1, 5), CostPerLength: 1);
            Client[] clients = [.. Enumerable.Range(0, random.Between(1, 14)).Select(AnyClient)];

            var groups = Cut(tree, clients, capacity, reach, node => drawbacks[node]);

            Assert.Equal(Enumerable.Range(0, clients.Length), groups.SelectMany(group => group.Members).Order());
            Assert.All(groups, group =>
            {
                long[] distances = NearbySearch.Distances(tree, [group.Node]);
                Assert.InRange(group.Members.Sum(member => clients[member].Size), 1, capacity);
                Assert.InRange(group.Members.Max(member => distances[clients[member].Node]), 0, reach);
            });
        });

    /// <summary>Edge n joins node n + 1 to its parent.</summary>
    private static Graph DrawTree(SeededRandom random)
    {
        int nodes = random.Between(2, 11);
        var edges = Enumerable
            .Range(1, nodes - 1)
            .Select(node => new Edge(random.Below(node), node, random.Between(1, 20), Cost: 1));
        return new Graph(nodes, edges.ToList());
    }

    private static List<Group> Cut(Graph tree, Client[] clients, int capacity, long reach, Func<int, int> drawback)
    {
        var rooted = new RootedTree(tree, [.. Enumerable.Range(0, tree.Edges.Length)], root: 0);
        var facility = new FacilityType(
            capacity,
            OpeningCost: 1,
            CostPerDistance: 1,
            NearbySearch.Distances(tree, [0])
        );
        return new TreePartition(tree, rooted, clients, facility, reach, drawback).Solve(mostDrawback: 0);
    }

    /// <summary>Tries every set of edges to cut.</summary>
    private static int FewestPieces(Graph tree, int[] sizes, int capacity)
    {
        int fewest = int.MaxValue;
        for (int cut = 0; cut < 1 << tree.Edges.Length; cut++)
        {
            int[] loads = [.. sizes];
            for (int edge = tree.Edges.Length - 1; edge >= 0; edge--)
            {
                if ((cut >> edge & 1) == 0)
                    loads[tree.Edges[edge].From] += loads[edge + 1];
            }
            if (loads.Max() <= capacity)
                fewest = Math.Min(fewest, int.PopCount(cut) + 1);
        }
        return fewest;
    }
}
