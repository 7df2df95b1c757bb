using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The reductions that argue from a cheaper alternative (Duin and Volgenant; Polzin and Vahdati Daneshmand). They keep an
/// optimal Steiner tree, but know nothing of lengths: under a reach they are not safe.
/// </summary>
internal sealed class Reducer
{
    private const int NodesAround = 24;

    private readonly SteinerProblem problem;
    private readonly Graph graph;
    private readonly GraphEdit edit;
    private readonly SteinerDistances distances;
    private readonly (int Search, long Distance, bool Indirect)[] seen;
    private readonly NodeQueue queue = new();
    private int search;

    private Reducer(Reduction reduction)
    {
        (problem, graph, edit, distances) = (
            reduction.Problem,
            reduction.Problem.Graph,
            new GraphEdit(reduction),
            new SteinerDistances(reduction.Problem)
        );
        seen = new (int, long, bool)[graph.NodeCount];
    }

    /// <summary>Repeats the tests while a round takes out more than the given share of the edges.</summary>
    public static Reduction Reduce(Reduction reduction, double worthwhile, SearchBudget effort)
    {
        for (
            int before = int.MaxValue;
            !reduction.IsSolved && reduction.Problem.EdgeCount < (1 - worthwhile) * before && !effort.IsSpent();

        )
        {
            before = reduction.Problem.EdgeCount;
            var round = new Reducer(reduction);
            round.DeleteLongEdges();
            round.BypassJunctions(round.ContractShortEdges());
            reduction = round.edit.HasChanges ? round.edit.Finish()! : reduction;
        }
        return reduction;
    }

    /// <summary>Only edges that are in no optimal tree go, so the other tests of the round may still count on the ways that were found.</summary>
    private void DeleteLongEdges()
    {
        for (int e = 0; e < graph.Edges.Length; e++)
        {
            var (a, b, _, cost) = graph.Edges[e];
            if (distances.Between(a, b, cost) < cost)
                edit.Delete(e);
        }
    }

    /// <summary>
    /// Some edge leaves each terminal, and each terminal's Voronoi cell. If a whole way to another terminal through the cheapest
    /// costs no more than the second cheapest, the cheapest is taken. Returns the nodes at the edges taken.
    /// </summary>
    private bool[] ContractShortEdges()
    {
        bool[] touched = new bool[graph.NodeCount],
            cellTouched = new bool[problem.Terminals.Length];
        var leaving = new Cheapest[problem.Terminals.Length];
        Array.Fill(leaving, Cheapest.None);
        for (int e = 0; e < graph.Edges.Length; e++)
        {
            var (a, b, _, cost) = graph.Edges[e];
            if (!edit.IsDeleted(e) && CellOf(a) != CellOf(b))
                (leaving[CellOf(a)], leaving[CellOf(b)]) = (
                    leaving[CellOf(a)].With(e, cost),
                    leaving[CellOf(b)].With(e, cost)
                );
        }
        foreach (var (cell, terminal) in problem.Terminals.Index())
        {
            var own = Cheapest.None;
            foreach (var arc in graph.ArcsOf(terminal))
                own = edit.IsDeleted(arc.Edge) ? own : own.With(arc.Edge, arc.Length);
            if (
                !touched[terminal]
                && own.Edge >= 0
                && own.Cost + ToOtherTerminal(graph.Edges[own.Edge].Other(terminal), cell) <= own.Second
            )
                Take(own.Edge);
            else if (!cellTouched[cell] && leaving[cell] is { Edge: >= 0 } way && WayThrough(way.Edge) <= way.Second)
                Take(way.Edge);
        }
        return touched;

        // With ties, two tests on one cut could take edges that exclude each other, so a cut that has changed waits a round.
        void Take(int edge)
        {
            var (a, b, _, _) = graph.Edges[edge];
            edit.Contract(edge);
            touched[a] = touched[b] = cellTouched[CellOf(a)] = cellTouched[CellOf(b)] = true;
        }
    }

    private int CellOf(int node) => distances.Near(node)[0].Terminal;

    private long WayThrough(int edge) =>
        distances.Near(graph.Edges[edge].From)[0].Distance
        + graph.Edges[edge].Cost
        + distances.Near(graph.Edges[edge].To)[0].Distance;

    private long ToOtherTerminal(int node, int cell)
    {
        foreach (var (terminal, distance) in distances.Near(node))
        {
            if (terminal != cell)
                return distance;
        }
        return Graph.LargestTotal;
    }

    /// <summary>
    /// A non-terminal with three edges is no fork of an optimal tree if its neighbours can be connected for less. It makes way
    /// for shortcuts between them, of which only those stay that nothing beats.
    /// </summary>
    private void BypassJunctions(bool[] touched)
    {
        Span<long> apart = stackalloc long[3];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var arcs = graph.ArcsOf(node);
            if (touched[node])
                continue;
            DeleteBeatenEdges(node);
            if (
                arcs.Length != 3
                || problem.IsTerminal[node]
                || edit.IsDeleted(arcs[0].Edge)
                || edit.IsDeleted(arcs[1].Edge)
                || edit.IsDeleted(arcs[2].Edge)
            )
                continue;
            long star = arcs[0].Length + arcs[1].Length + arcs[2].Length;
            int kept = 0;
            for (int i = 0; i < 3; i++)
            {
                long through = star - arcs[(i + 2) % 3].Length;
                apart[i] = distances.Between(arcs[i].To, arcs[(i + 1) % 3].To, through);
                Explore(arcs[i].To, apart[i]);
                apart[i] = Math.Min(
                    apart[i],
                    seen[arcs[(i + 1) % 3].To] is var other && other.Search == search ? other.Distance : through
                );
                kept += apart[i] < through ? 0 : 1;
            }
            if (apart[0] + apart[1] + apart[2] - Math.Max(apart[0], Math.Max(apart[1], apart[2])) >= star || kept == 3)
                continue;
            for (int i = 0; i < 3; i++)
            {
                if (apart[i] == star - arcs[(i + 2) % 3].Length)
                    edit.AddShortcut(arcs[i].To, arcs[(i + 1) % 3].To, arcs[i].Edge, arcs[(i + 1) % 3].Edge);
                edit.Delete(arcs[i].Edge);
            }
        }
    }

    /// <summary>Deletes a node's edges for which there is another way that costs no more.</summary>
    private void DeleteBeatenEdges(int node)
    {
        long dearest = 0;
        foreach (var arc in graph.ArcsOf(node))
            dearest = Math.Max(dearest, arc.To > node && !edit.IsDeleted(arc.Edge) ? arc.Length : 0);
        Explore(node, dearest);
        foreach (var arc in graph.ArcsOf(node))
        {
            if (
                arc.To > node
                && !edit.IsDeleted(arc.Edge)
                && seen[arc.To] is { Indirect: true } other
                && other.Search == search
            )
                edit.Delete(arc.Edge);
        }
    }

    private void Explore(int source, long radius)
    {
        queue.Clear();
        queue.Add(source, 0);
        seen[source] = (++search, 0, false);
        for (int left = NodesAround; left > 0 && queue.TryTake(out int node, out long distance); left--)
        {
            foreach (var arc in distance > seen[node].Distance ? [] : graph.ArcsOf(node))
            {
                long further = distance + arc.Length;
                ref var other = ref seen[arc.To];
                if (
                    further > radius
                    || (other.Search == search && further > other.Distance)
                    || edit.IsDeleted(arc.Edge)
                )
                    continue;
                if (other.Search != search || further < other.Distance)
                    queue.Add(arc.To, further);
                other = (search, further, node != source);
            }
        }
    }

    private readonly record struct Cheapest(int Edge, long Cost, long Second)
    {
        public static Cheapest None => new(-1, long.MaxValue, long.MaxValue);

        public Cheapest With(int edge, long cost) =>
            cost < Cost ? new(edge, cost, Cost) : this with { Second = Math.Min(Second, cost) };
    }
}
