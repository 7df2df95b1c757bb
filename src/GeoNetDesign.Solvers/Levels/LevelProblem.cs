using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Levels;

/// <summary>One medium: what each edge costs to open in one direction and for each unit, where it may be supplied and at what cost, and who needs it.</summary>
internal sealed record Level(
    Func<int, long> FixedCost,
    Func<int, long> UnitCost,
    IReadOnlyList<(int Node, long Cost)> Supplies,
    IReadOnlyList<(int Node, long Units)> Demands
);

/// <summary>The flow of one level along an edge, from one of its ends.</summary>
internal readonly record struct LevelFlow(int Level, int Edge, int From, long Units);

/// <summary>A supply that is used, by its position among its level's.</summary>
internal readonly record struct OpenSupply(int Level, int Supply, long Units);

internal sealed record LevelNetwork(IReadOnlyList<LevelFlow> Flows, IReadOnlyList<OpenSupply> Supplies);

/// <summary>
/// The multi-level network problem (MLNO). Supplies of the first level are sources, and those of a later one convert the level before
/// it. With a copy of the graph for each level, that is a flow network with one root.
/// </summary>
internal static class LevelProblem
{
    /// <exception cref="InfeasibleException">A demand, counted through all levels in order, cannot be reached.</exception>
    public static Solved<LevelNetwork> Solve(
        Graph graph,
        IReadOnlyList<Level> levels,
        bool asPublished,
        SearchBudget effort
    )
    {
        int nodes = graph.NodeCount,
            root = checked(levels.Count * nodes);
        long[] demands = new long[root + 1];
        List<Link> links = [];
        List<(int Level, int Edge, int Supply)> meanings = [];
        foreach (var (l, level) in levels.Index())
        {
            for (int e = 0; e < graph.Edges.Length; e++)
            {
                var along = new Link(
                    l * nodes + graph.Edges[e].From,
                    l * nodes + graph.Edges[e].To,
                    level.FixedCost(e),
                    level.UnitCost(e)
                );
                links.AddRange([along, along with { From = along.To, To = along.From }]);
                meanings.AddRange([(l, e, -1), (l, e, -1)]);
            }
            links.AddRange(
                level.Supplies.Select(supply => new Link(
                    l == 0 ? root : (l - 1) * nodes + supply.Node,
                    l * nodes + supply.Node,
                    supply.Cost,
                    0
                ))
            );
            meanings.AddRange(level.Supplies.Select((_, s) => (l, -1, s)));
            foreach (var (node, units) in level.Demands)
                demands[l * nodes + node] = checked(demands[l * nodes + node] + units);
        }

        var network = new FlowNetwork(links, demands, root);
        if (
            levels
                .SelectMany(
                    (level, l) =>
                        level.Demands.Select(demand =>
                            demand.Units > 0 && network.FromRoot[l * nodes + demand.Node] == FlowNetwork.Unreached
                        )
                )
                .ToList()
                .IndexOf(true)
            is >= 0
                and int lost
        )
            throw new InfeasibleException(lost, "no chain of supplies and edges leads to it from the first level");
        long[] fromLevel = [.. levels.Select((_, l) => demands.Skip(l * nodes).Sum())];
        var solved = asPublished
            ? LagrangeanBranching.Solve(network, [.. meanings.Select(meaning => fromLevel[meaning.Level])], effort)
            : FlowSolver.Solve(network, effort);

        var used = solved
            .Solution.Parents.Where(link => link >= 0)
            .Order()
            .Select(link =>
                (Meaning: meanings[link], From: links[link].From % nodes, Units: solved.Solution.LoadOf(links[link].To))
            )
            .ToList();
        var solution = new LevelNetwork(
            [
                .. used.Where(each => each.Meaning.Edge >= 0)
                    .Select(each => new LevelFlow(each.Meaning.Level, each.Meaning.Edge, each.From, each.Units)),
            ],
            [
                .. used.Where(each => each.Meaning.Edge < 0)
                    .Select(each => new OpenSupply(each.Meaning.Level, each.Meaning.Supply, each.Units)),
            ]
        );
        return new(solution, solved.Cost, solved.LowerBound, solved.Method);
    }
}
