using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>Finds a duct tree for each cabinet and one for the feeder, each in turn with the trenches of the others free to use.</summary>
internal sealed class TrenchStage
{
    // Cabinets are routed in this many batches, which are the same on any number of threads.
    private const int Batches = 12;

    // A cabinet's tree keeps within this many times its furthest point's distance, and a block more.
    private const double Leeway = 1.25;
    private const long Block = 150_000;

    private readonly Graph streets;
    private readonly IReadOnlyList<Cabinet> cabinets;
    private readonly FtthPrices prices;
    private readonly int[] exchanges;
    private readonly Subgraph[] areas;
    private readonly Subgraph whole;
    private readonly int[] users;

    private TrenchStage(Graph streets, int[] exchanges, IReadOnlyList<Cabinet> cabinets, FtthPrices prices)
    {
        (this.streets, this.exchanges, this.cabinets, this.prices, users) = (
            streets,
            exchanges,
            cabinets,
            prices,
            new int[streets.Edges.Length]
        );
        var search = new NearbySearch(streets);
        whole = new Subgraph(streets, search.Around(exchanges, long.MaxValue, null));
        areas =
        [
            .. cabinets.Select(cabinet =>
            {
                var unreached = cabinet.Points.Select(point => point.Node).ToHashSet();
                long furthest = search.DistanceTo(
                    search.Around([cabinet.Node], long.MaxValue, node =>
                        unreached.Remove(node) && unreached.Count == 0
                    )[^1]
                );
                return new Subgraph(streets, search.Around(cabinet.Node, (long)(Leeway * furthest) + Block));
            }),
        ];
        Distribution = [.. cabinets.Select(_ => Array.Empty<int>())];
    }

    /// <summary>The streets of each cabinet's tree.</summary>
    public int[][] Distribution { get; }

    /// <summary>The streets of the trees from all exchanges.</summary>
    public int[] Feeder { get; private set; } = [];

    public long Cost =>
        Enumerable.Range(0, users.Length).Where(street => users[street] > 0).Sum(street => streets.Edges[street].Cost);

    /// <summary>No trenches that join these points and cabinets to an exchange cost less.</summary>
    public long Bound { get; private set; }

    public static TrenchStage Solve(
        Graph streets,
        int[] exchanges,
        IReadOnlyList<Cabinet> cabinets,
        FtthPrices prices,
        SearchBudget effort
    )
    {
        var stage = new TrenchStage(streets, exchanges, cabinets, prices);
        stage.RouteCabinets(0, effort.Share(0.3));
        (stage.Feeder, stage.Bound) = Trials.Both(
            effort,
            () => stage.RouteFeeder(effort.Share(0.5)),
            () => stage.LeastDigging(effort.Share(0.5))
        );
        Array.ForEach(stage.Feeder, street => stage.users[street]++);
        stage.RouteCabinets(0.6, effort);
        return stage;
    }

    private void RouteCabinets(double doneBefore, SearchBudget effort)
    {
        long longest = Units.Millimetres(prices.MaxDistance);
        for (int batch = 0; batch < Batches; batch++)
        {
            effort.Report("Routing", doneBefore + 0.4 * batch / Batches);
            int[] batched =
            [
                .. Enumerable
                    .Range(0, cabinets.Count)
                    .Where(c => c % Batches == batch && (doneBefore == 0 || !effort.IsSpent())),
            ];
            foreach (int street in batched.SelectMany(c => Distribution[c]))
                users[street]--;
            Trials.All(batched.Length, effort, i =>
                Distribution[batched[i]] = Route(
                    areas[batched[i]],
                    [cabinets[batched[i]].Node],
                    cabinets[batched[i]]
                        .Points.Select(point => new Outlet(point.Node, prices.ModulesFor(point.Homes), longest)),
                    effort
                )
            );
            foreach (int street in batched.SelectMany(c => Distribution[c]))
                users[street]++;
        }
    }

    /// <summary>The feeder stays short enough for the optical budget wherever the roads allow it.</summary>
    private int[] RouteFeeder(SearchBudget effort)
    {
        long longest = Units.Millimetres(prices.Optics.Reach - prices.MaxDistance - prices.MaxDrop);
        return Route(
            whole,
            exchanges,
            cabinets.Select(cabinet => new Outlet(
                cabinet.Node,
                prices.ModulesFor(prices.SplittersFor(cabinet.Homes)),
                longest
            )),
            effort
        );
    }

    private int[] Route(Subgraph area, int[] sources, IEnumerable<Outlet> outlets, SearchBudget effort) =>
        Array.ConvertAll(
            DuctRouter.Route(
                area.Graph,
                Array.ConvertAll(sources, node => area[node]),
                [.. outlets.Select(outlet => outlet with { Node = area[outlet.Node] })],
                edge => users[area.Edges[edge]] > 0 ? 0 : area.Graph.Edges[edge].Cost,
                prices.Rates,
                effort
            ),
            edge => area.Edges[edge]
        );

    private long LeastDigging(SearchBudget effort)
    {
        var terminals = cabinets
            .SelectMany(cabinet => cabinet.Points.Select(point => point.Node).Append(cabinet.Node))
            .Append(exchanges[0])
            .Select(node => whole[node]);
        var joined = exchanges[1..].Select(exchange => new Edge(whole[exchanges[0]], whole[exchange], 0, 0));
        return SteinerBound.Of(
            new SteinerProblem(whole.Nodes.Length, [.. whole.Graph.Edges, .. joined], terminals),
            effort
        );
    }
}
