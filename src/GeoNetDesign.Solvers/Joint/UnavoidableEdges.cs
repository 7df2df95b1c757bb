using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>The edges that both paths of a circuit may take, because the roads have no other.</summary>
internal sealed class UnavoidableEdges(JointBackboneProblem problem)
{
    private readonly Dictionary<int, HashSet<int>> known = [];
    private BridgeTree? bridges;

    public IReadOnlySet<int> For(int circuit)
    {
        if (known.TryGetValue(circuit, out var edges))
            return edges;
        bridges ??= new BridgeTree(problem.Graph, _ => true);
        edges = bridges.BridgesBetween(problem.Circuits[circuit].From, problem.Circuits[circuit].To);
        known[circuit] = edges;
        return edges;
    }
}
