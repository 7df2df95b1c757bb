using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Programming;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// The part of the <see cref="JointBackboneModel"/> for shelters and closures. A node has a shelter just if it has
/// equipment in use. Without one, cables that meet or end there need a closure.
/// </summary>
internal sealed class JointNodeRows(
    JointBackboneProblem problem,
    CandidateSpans spans,
    JointColumns columns,
    LinearModel model
)
{
    private readonly Graph graph = spans.Coarse.Graph;
    private readonly HashSet<int> circuitEnds = problem.CircuitEnds();

    public void AddAll()
    {
        var stopsAt = columns.Stops.ToLookup(stop => stop.Node);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if (graph.ArcsOf(node).Length > 0 && !problem.StandingShelters.Contains(node))
                AddNode(node, stopsAt[node]);
        }
    }

    private void AddNode(int node, IEnumerable<StopColumns> stops)
    {
        int shelter = columns.AddBinary(spans.Sites.Contains(node) ? problem.ShelterCosts[node] : 0);
        int closure = model.AddColumn(problem.ClosureCost / columns.MoneyUnit, 1);
        new RowTerms().Add(columns.EquipmentPassesAt(node), 1).Add(shelter, -1).RequireAtLeast(0, model);
        foreach (var stop in stops)
            model.AddSumAtMost(stop.Passes, shelter);

        if (!problem.IsSpliced)
            return;
        foreach (int[] edges in EdgesThatNeedASplice(node))
        {
            var row = new RowTerms().Add(edges.Select(edge => columns.Trenches[edge]), 1);
            row.Add(shelter, -1).Add(closure, -1).RequireAtMost(edges.Length - 1, model);
        }
    }

    /// <summary>
    /// The sets of edges that need a splice at a node if all are in use: any two at a circuit's end or with different
    /// fibres in place, and otherwise any three.
    /// </summary>
    private IEnumerable<int[]> EdgesThatNeedASplice(int node)
    {
        int[] edges = [.. graph.ArcsOf(node).ToArray().Where(arc => arc.To != node).Select(arc => arc.Edge)];
        foreach (int first in edges)
        {
            foreach (int second in edges.Where(edge => edge > first))
            {
                if (circuitEnds.Contains(node) || InPlaceOn(first) != InPlaceOn(second))
                {
                    yield return [first, second];
                    continue;
                }
                foreach (int third in edges.Where(edge => edge > second))
                    yield return [first, second, third];
            }
        }
    }

    private FibresInPlace InPlaceOn(int coarseEdge) => problem.InPlaceOn(spans.Coarse.Runs[coarseEdge].Edges[0]);
}
