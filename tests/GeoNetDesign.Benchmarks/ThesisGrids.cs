using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

/// <summary>Test networks made as in sections 4.4 and 5.5 of the thesis.</summary>
internal static class ThesisGrids
{
    /// <summary>
    /// A square grid with lengths and costs from 10 to 30 and shelters from one to two reaches. The path runs between two
    /// more nodes, joined for nothing to the left and right sides. Adjacency 3 and 4 add one and both diagonals.
    /// </summary>
    public static RelayProblem Path(int side, int adjacency, int reach, SeededRandom random)
    {
        int from = side * side,
            to = from + 1;
        var ends = Enumerable
            .Range(0, side)
            .SelectMany(row => new Edge[] { new(from, row * side, 0, 0), new(row * side + side - 1, to, 0, 0) });
        return new(
            new Graph(to + 1, [.. Edges(side, adjacency, random), .. ends]),
            Shelters(to + 1, reach, random),
            reach,
            [new(from, to)]
        );
    }

    /// <summary>The same grid without diagonals or extra nodes, with a reach of 70 and random pairs.</summary>
    public static RelayProblem Network(int side, int pairs, SeededRandom random) =>
        new(
            new Graph(side * side, Edges(side, 2, random)),
            Shelters(side * side, 70, random),
            70,
            Enumerable
                .Range(0, pairs)
                .Select(_ => random.Permutation(side * side))
                .Select(nodes => new Pair(nodes[0], nodes[1]))
        );

    private static long[] Shelters(int count, int reach, SeededRandom random) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Between(reach, 2 * reach))];

    private static IEnumerable<Edge> Edges(int side, int adjacency, SeededRandom random) =>
        from row in Enumerable.Range(0, side)
        from column in Enumerable.Range(0, side)
        from step in new (int Down, int Right)[] { (0, 1), (1, 0), (1, 1), (1, -1) }.Take(adjacency)
        where row + step.Down < side && column + step.Right >= 0 && column + step.Right < side
        select new Edge(
            row * side + column,
            (row + step.Down) * side + column + step.Right,
            random.Between(10, 30),
            random.Between(10, 30)
        );
}
