using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>How many trees run in each street, and so what is dug.</summary>
internal sealed class TrenchUse(Graph streets)
{
    private readonly UndoArray<int> trees = new(streets.Edges.Length, start: 0);

    // By edge, the last move in which its last tree left it.
    private readonly long[] vacatedIn = new long[streets.Edges.Length];
    private long move = 1;

    public bool IsDug(int edge) => trees[edge] > 0;

    /// <summary>Whether it was dug at some time in this move, and given up.</summary>
    public bool WasVacated(int edge) => vacatedIn[edge] == move;

    /// <summary>Gives what that adds to the cost.</summary>
    public long Enter(int edge) => ++trees.Edit(edge) == 1 ? streets.Edges[edge].Cost : 0;

    /// <summary>Gives what that saves.</summary>
    public long Leave(int edge)
    {
        if (--trees.Edit(edge) > 0)
            return 0;
        vacatedIn[edge] = move;
        return streets.Edges[edge].Cost;
    }

    public void Keep()
    {
        trees.Keep();
        move++;
    }

    public void Undo()
    {
        trees.Undo();
        move++;
    }
}
