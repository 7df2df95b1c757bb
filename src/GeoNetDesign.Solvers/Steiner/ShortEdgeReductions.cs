using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The nearest-vertex and short-link tests. Some edge of the tree must leave each terminal, and each terminal's Voronoi
/// cell. If a whole path to another terminal through the cheapest such edge costs no more than the second cheapest edge
/// alone, the cheapest is contracted.
/// </summary>
internal sealed class ShortEdgeReductions(SteinerProblem problem, SteinerDistances distances, GraphEdit edit)
{
    private readonly Graph graph = problem.Graph;

    // With ties, two tests on one cut could take edges that exclude each other. So a changed cut waits a round.
    private readonly bool[] isNodeChanged = new bool[problem.NodeCount];
    private readonly bool[] isCellChanged = new bool[problem.Terminals.Length];

    /// <summary>Returns, for each node, whether an edge at it was contracted.</summary>
    public bool[] Apply()
    {
        var leavingCells = CheapestLeavingEachCell();
        for (int cell = 0; cell < leavingCells.Length; cell++)
        {
            if (!TryNearestVertex(cell))
                TryShortLink(cell, leavingCells[cell]);
        }
        return isNodeChanged;
    }

    /// <summary>A cell's number is its terminal's position among the terminals.</summary>
    private int CellOf(int node) => distances.NearestTo(node)[0].Terminal;

    private CheapestTwo[] CheapestLeavingEachCell()
    {
        var leaving = new CheapestTwo[problem.Terminals.Length];
        Array.Fill(leaving, CheapestTwo.None);
        for (int number = 0; number < graph.Edges.Length; number++)
        {
            if (edit.IsDeleted(number))
                continue;
            var edge = graph.Edges[number];
            int fromCell = CellOf(edge.From);
            int toCell = CellOf(edge.To);
            if (fromCell == toCell)
                continue;
            leaving[fromCell] = leaving[fromCell].With(number, edge.Cost);
            leaving[toCell] = leaving[toCell].With(number, edge.Cost);
        }
        return leaving;
    }

    private bool TryNearestVertex(int cell)
    {
        int terminal = problem.Terminals[cell];
        if (isNodeChanged[terminal])
            return false;
        var leaving = CheapestTwo.None;
        foreach (var arc in graph.ArcsOf(terminal))
        {
            if (!edit.IsDeleted(arc.Edge))
                leaving = leaving.With(arc.Edge, arc.Length);
        }
        if (!leaving.HasEdge)
            return false;

        int neighbour = graph.Edges[leaving.Edge].Other(terminal);
        if (leaving.Cost + DistanceToOtherTerminal(neighbour, cell) > leaving.SecondCost)
            return false;
        Contract(leaving.Edge);
        return true;
    }

    private void TryShortLink(int cell, CheapestTwo leaving)
    {
        if (isCellChanged[cell] || !leaving.HasEdge)
            return;
        var edge = graph.Edges[leaving.Edge];
        long pathCost =
            distances.NearestTo(edge.From)[0].Distance + edge.Cost + distances.NearestTo(edge.To)[0].Distance;
        if (pathCost <= leaving.SecondCost)
            Contract(leaving.Edge);
    }

    private long DistanceToOtherTerminal(int node, int cell)
    {
        foreach (var near in distances.NearestTo(node))
        {
            if (near.Terminal != cell)
                return near.Distance;
        }
        return Graph.LargestTotal;
    }

    private void Contract(int number)
    {
        edit.Contract(number);
        var edge = graph.Edges[number];
        isNodeChanged[edge.From] = true;
        isNodeChanged[edge.To] = true;
        isCellChanged[CellOf(edge.From)] = true;
        isCellChanged[CellOf(edge.To)] = true;
    }

    /// <summary>The cheapest of some edges, and what the second cheapest costs.</summary>
    private readonly record struct CheapestTwo(int Edge, long Cost, long SecondCost)
    {
        public static CheapestTwo None => new(Edge: -1, long.MaxValue, long.MaxValue);

        public bool HasEdge => Edge >= 0;

        public CheapestTwo With(int edge, long cost)
        {
            if (cost < Cost)
                return new CheapestTwo(edge, cost, SecondCost: Cost);
            return new CheapestTwo(Edge, Cost, Math.Min(SecondCost, cost));
        }
    }
}
