using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// The path problem, block by block. Two routes can always be kept apart inside a block and never between blocks, so they share
/// the fewest metres and vaults that the map allows, and the blocks are independent.
/// </summary>
internal sealed class PathSolver
{
    private readonly PathProblem problem;
    private readonly Graph joined;
    private readonly Dictionary<int, int> fibresOf;

    // The fibres that come to a vault from the blocks behind it.
    private readonly long[] behind;

    // The ways across a block, for a street in it and for what comes from behind a vault.
    private readonly Dictionary<int, Crossing> ofStreet = [];
    private readonly Dictionary<int, Crossing> ofVault = [];
    private readonly List<Part> parts = [];

    private PathSolver(PathProblem problem)
    {
        (this.problem, joined, behind) = (problem, problem.Map.Joined, new long[problem.Map.Graph.NodeCount]);
        fibresOf = problem.Loads.ToDictionary(load => load.Street, load => load.Fibres);
        foreach (
            var (street, fibres) in problem.Loads.Where(load =>
                joined.Edges[load.Street].From == joined.Edges[load.Street].To
            )
        )
            behind[joined.Edges[street].From] += fibres;
        problem.Map.Blocks.ForEach(Pose);
    }

    /// <param name="problem">The problem.</param>
    /// <param name="sharesTrench">False for the papers' method.</param>
    /// <param name="effort">What may be spent.</param>
    public static Solved<RoutePair[]> Solve(PathProblem problem, bool sharesTrench, SearchBudget effort)
    {
        effort.Report("Routing", 0);
        var solver = new PathSolver(problem);
        long excess = 0;

        // The largest comes last, and gets the time that the others leave.
        var parts = solver.parts.OrderBy(part => part.Mesh.Needs.Length * (long)part.Edges.Length).ToList();
        var starts = parts.ConvertAll(part =>
            MeshSolver.Apart(part.Mesh, Array.ConvertAll(part.Edges, edge => solver.joined.Edges[edge].Cost), effort)
        );
        double Weight(Part part) => (double)part.Mesh.Needs.Length * part.Edges.Length;
        double weightLeft = parts.Sum(Weight);
        foreach (var (part, start) in parts.Zip(starts))
        {
            var solved = MeshSolver.Improve(
                part.Mesh,
                start,
                sharesTrench,
                part == parts[^1] && sharesTrench
                    ? effort
                    : effort.Share(Math.Max(0.05, Weight(part) / weightLeft)).Counted()
            );
            (excess, weightLeft) = (excess + solved.Cost - solved.LowerBound!.Value, weightLeft - Weight(part));
            solver.Keep(part, solved.Solution);
        }
        var routes = Array.ConvertAll(problem.Loads, load => solver.RoutesOf(load.Street));
        long cost = problem.CostOf(routes);
        return new(routes, cost, cost - excess, sharesTrench ? "share" : "flow");
    }

    private void Pose(Block block)
    {
        OrderedDictionary<int, int> nodes = new() { [block.Gate] = 0 };
        int Local(int node) => nodes.TryAdd(node, nodes.Count) ? nodes.Count - 1 : nodes[node];
        var edges = Array.ConvertAll(block.Edges, edge => new Edge(
            Local(joined.Edges[edge].From),
            Local(joined.Edges[edge].To),
            problem.FibreCosts[edge],
            fibresOf.ContainsKey(edge) ? 0 : joined.Edges[edge].Cost
        ));
        Need[] needs =
        [
            .. block
                .Edges.Index()
                .Where(edge => fibresOf.ContainsKey(edge.Item))
                .Select(edge => new Need(
                    edges[edge.Index].From,
                    edges[edge.Index].To,
                    edge.Index,
                    fibresOf[edge.Item]
                )),
            .. nodes
                .Skip(1)
                .Where(node => behind[node.Key] > 0)
                .Select(node => new Need(node.Value, node.Value, -1, behind[node.Key])),
        ];
        behind[block.Gate] += needs.Sum(need => need.Fibres);
        if (block.Edges is [int only])
            (ofStreet[only], ofVault[joined.Edges[only].Other(block.Gate)]) = (
                new([], [], block.Gate),
                new([only], [only], block.Gate)
            );
        else if (needs.Length > 0)
            parts.Add(
                new Part(
                    new Mesh(new Graph(nodes.Count, edges), needs, problem.IsVaultDiverse),
                    [.. nodes.Keys],
                    block.Edges
                )
            );
    }

    private void Keep(Part part, Ways[] solution)
    {
        foreach (var (need, ways) in part.Mesh.Needs.Zip(solution))
        {
            int[] edges = Array.ConvertAll(ways.Edges, edge => part.Edges[edge]);
            var crossing = new Crossing(edges[..ways.FirstCount], edges[ways.FirstCount..], part.Nodes[0]);
            if (need.Street >= 0)
                ofStreet[part.Edges[need.Street]] = crossing;
            else
                ofVault[part.Nodes[need.First]] = crossing;
        }
    }

    private RoutePair RoutesOf(int street)
    {
        List<Crossing> crossings = [ofStreet.GetValueOrDefault(street) ?? new([], [], joined.Edges[street].From)];
        while (crossings[^1].Gate != problem.Map.Root)
            crossings.Add(ofVault[crossings[^1].Gate]);
        Run From(int vault, Func<Crossing, int[]> way)
        {
            int[] edges = [.. crossings.SelectMany(way)];
            return new Run(
                vault,
                edges.Aggregate(vault, (node, edge) => problem.Map.Graph.Edges[edge].Other(node)),
                edges
            );
        }
        var (first, second) = problem.Map.VaultsOf(street);
        return new RoutePair(From(first, crossing => crossing.First), From(second, crossing => crossing.Second));
    }

    private sealed record Crossing(int[] First, int[] Second, int Gate);

    /// <summary>A mesh, with what its nodes and edges are on the map.</summary>
    private sealed record Part(Mesh Mesh, int[] Nodes, int[] Edges);
}
