using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>A graph whose terminals are to be connected as cheaply as possible.</summary>
internal sealed class SteinerProblem
{
    public SteinerProblem(int nodeCount, IEnumerable<Edge> edges, IEnumerable<int> terminals)
    {
        Graph = new Graph(nodeCount, edges.Select(edge => edge with { Length = edge.Cost }));
        IsTerminal = new bool[nodeCount];
        foreach (int terminal in terminals)
            IsTerminal[terminal] = true;
        Terminals = [.. Enumerable.Range(0, nodeCount).Where(node => IsTerminal[node])];
    }

    /// <summary>An arc's length is its cost here, so that searches have the cost at hand.</summary>
    public Graph Graph { get; }

    public bool[] IsTerminal { get; }

    public int[] Terminals { get; }

    public int NodeCount => Graph.NodeCount;

    public int EdgeCount => Graph.Edges.Length;

    public int RandomTerminal(SeededRandom random) => Terminals[random.Below(Terminals.Length)];

    /// <summary>Whether a position of a tree holds a terminal or a fork. Key paths run between such nodes.</summary>
    public bool IsKeyNode(RootedTree tree, int position) =>
        IsTerminal[tree.Nodes[position]] || !tree.HasOneChild(position);
}
