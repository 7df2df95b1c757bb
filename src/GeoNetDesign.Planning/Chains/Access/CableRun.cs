using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Levels;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>The way that one level takes for as long as its flow stays the same. It becomes one cable.</summary>
internal sealed record CableRun(int Level, Run Way, long Flow)
{
    /// <summary>Joins a solution's flows, which are given edge by edge.</summary>
    public static List<CableRun> Join(Graph graph, IReadOnlyList<LevelFlow> flows)
    {
        var leaving = flows.ToLookup(flow => new LevelNode(flow.Level, flow.From));
        var arriving = flows.ToDictionary(flow => EndOf(graph, flow), flow => flow.Units);

        // Each level is a forest, so a flow as large as the one that arrives is the only one to leave.
        bool StartsACable(LevelFlow flow) =>
            arriving.GetValueOrDefault(new LevelNode(flow.Level, flow.From)) != flow.Units;
        return [.. flows.Where(StartsACable).Select(first => Follow(graph, first, leaving))];
    }

    private static LevelNode EndOf(Graph graph, LevelFlow flow) =>
        new(flow.Level, graph.Edges[flow.Edge].Other(flow.From));

    private static CableRun Follow(Graph graph, LevelFlow first, ILookup<LevelNode, LevelFlow> leaving)
    {
        List<int> edges = [first.Edge];
        var end = EndOf(graph, first);
        var next = leaving[end].FirstOrDefault();
        while (next.Units == first.Units)
        {
            edges.Add(next.Edge);
            end = EndOf(graph, next);
            next = leaving[end].FirstOrDefault();
        }
        return new CableRun(first.Level, new Run(first.From, end.Node, [.. edges]), first.Units);
    }
}
