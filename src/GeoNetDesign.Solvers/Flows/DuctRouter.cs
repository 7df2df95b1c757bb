using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>A node that a duct tree must reach, with the modules that it needs and the longest that its way may be.</summary>
internal readonly record struct Outlet(int Node, int Modules, long Longest);

/// <summary>What a unit of length costs in a duct that is used at all, and for each module in it.</summary>
internal readonly record struct CableRates(double Duct, double Module);

/// <summary>
/// Finds a duct tree from some sources. It starts as a Steiner tree, trades digging against the cable that winding ways would take, and
/// is then cut short wherever an outlet lies too far along it.
/// </summary>
internal sealed class DuctRouter
{
    // Beyond this, the trade against cable changes the tree more than a full Steiner search could gain.
    private const int MostEdgesToSolve = 1500;

    private readonly Graph graph;
    private readonly IReadOnlyList<Outlet> outlets;
    private readonly FlowNetwork network;

    private DuctRouter(
        Graph graph,
        IReadOnlyList<int> sources,
        IReadOnlyList<Outlet> outlets,
        Func<int, long> digging,
        CableRates rates
    )
    {
        (this.graph, this.outlets) = (graph, outlets);
        long[] demands = new long[graph.NodeCount + 1];
        foreach (var outlet in outlets)
            demands[outlet.Node] += outlet.Modules;

        // Links 2e and 2e + 1 are the two ways along edge e; those after them lead from a common root to the sources.
        var links = graph
            .Edges.ToArray()
            .SelectMany(
                (edge, e) =>
                {
                    var along = new Link(
                        edge.From,
                        edge.To,
                        digging(e) + (long)(edge.Length * rates.Duct),
                        (long)(edge.Length * rates.Module),
                        2 * e + 1
                    );
                    return new[] { along, along with { From = edge.To, To = edge.From, Back = 2 * e } };
                }
            );
        network = new FlowNetwork(
            links.Concat(sources.Select(source => new Link(graph.NodeCount, source, 0, 0))),
            demands,
            graph.NodeCount
        );
    }

    /// <summary>The tree's edges. Every outlet must be reachable; one whose shortest way is too long gets that way.</summary>
    /// <param name="graph">The streets.</param>
    /// <param name="sources">Each outlet is joined to one of them.</param>
    /// <param name="outlets">What is to be reached.</param>
    /// <param name="digging">What each edge still costs to dig.</param>
    /// <param name="rates">What cable costs.</param>
    /// <param name="effort">What may be spent.</param>
    public static int[] Route(
        Graph graph,
        IReadOnlyList<int> sources,
        IReadOnlyList<Outlet> outlets,
        Func<int, long> digging,
        CableRates rates,
        SearchBudget effort
    )
    {
        var router = new DuctRouter(graph, sources, outlets, digging, rates);
        var network = router.network;
        var shortest = network.Distances(router.LengthOf);
        int[]?[] starts = [effort.IsSpent() ? null : router.Steiner(effort), shortest.Parents];
        var tree = starts
            .OfType<int[]>()
            .Select(start =>
            {
                var grafting = new Grafting(new FlowTree(network, start));
                grafting.Descend(effort);
                return router.Shortened([.. grafting.Tree.Parents], shortest.Costs, shortest.Parents);
            })
            .MinBy(each => each.Cost)!;

        // A source is fed by nothing else, even where that would be free.
        return
        [
            .. tree
                .Parents.Where((link, node) => link >= 0 && link < 2 * graph.Edges.Length && !sources.Contains(node))
                .Select(link => link / 2),
        ];
    }

    private long LengthOf(int link) => link < 2 * graph.Edges.Length ? graph.Edges[link / 2].Length : 0;

    private int[] Steiner(SearchBudget effort)
    {
        int[] oneWay =
        [
            .. Enumerable
                .Range(0, network.Links.Length)
                .Where(link => network.Links[link].Back is var back && (back < 0 || back > link)),
        ];
        var edges = oneWay
            .Select(link => network.Links[link])
            .Select(link => new Edge(link.From, link.To, 0, link.Fixed));
        var problem = new SteinerProblem(
            network.NodeCount,
            edges,
            outlets.Select(outlet => outlet.Node).Append(network.Root)
        );
        var tree =
            oneWay.Length <= MostEdgesToSolve
                ? SteinerSolver.Solve(problem, effort.Counted() with { Threads = 1, Progress = null }).Solution
                : LocalSearch.Improve(
                    problem,
                    ShortestPathTree.Grow(problem, network.Root, problem.Graph.CopyCosts()),
                    effort.Share(0.4)
                );
        var dug = tree.Edges.Select(edge => oneWay[edge]).ToHashSet();
        return network
            .Distances(link =>
                network.Links[link].Back is var back && (back < 0 || dug.Contains(Math.Min(link, back)))
                    ? LengthOf(link)
                    : -1
            )
            .Parents;
    }

    /// <summary>An outlet that is too far follows its shortest way until it meets the tree near enough to a source. No other way grows by that.</summary>
    private FlowTree Shortened(int[] parents, long[] shortest, int[] shortestParents)
    {
        long DepthOf(int node)
        {
            long depth = 0;
            for (; parents[node] >= 0; node = network.Links[parents[node]].From)
                depth += LengthOf(parents[node]);
            return node == network.Root ? depth : long.MaxValue / 2;
        }

        foreach (var (outlet, _, longest) in outlets.OrderBy(outlet => outlet.Longest - shortest[outlet.Node]))
        {
            List<int> way = [];
            for (
                int node = outlet;
                DepthOf(node) + shortest[outlet] - shortest[node] > Math.Max(longest, shortest[outlet]);
                node = network.Links[way[^1]].From
            )
                way.Add(shortestParents[node]);
            way.ForEach(link => parents[network.Links[link].To] = link);
        }
        return new FlowTree(network, parents);
    }
}
