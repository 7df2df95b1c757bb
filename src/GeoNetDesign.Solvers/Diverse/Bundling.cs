using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Moves routes into covers that have room. A route that sets off on a way of its own starts a cover, whose whole capacity is then
/// carried to the exchange, so a detour is often cheaper than the path problem can see. Nothing new is dug, and routes stay as diverse.
/// </summary>
internal sealed class Bundling
{
    private const int MostSweeps = 12;
    private const int VaultsSearched = 24;

    private readonly PathProblem problem;
    private readonly Graph graph;
    private readonly LogicalTree tree;
    private readonly CablePrices covers;
    private readonly bool[] isDug;
    private readonly Run[] routes;

    // Marked with the number of the move that may not use them.
    private readonly int[] streetClosed,
        vaultClosed,
        vaultPassed;
    private int move,
        lead;

    private Bundling(PathProblem problem, RoutePair[] pairs, IReadOnlyList<CableSize> sizes)
    {
        (this.problem, graph, routes) = (
            problem,
            problem.Map.Graph,
            [.. pairs.SelectMany(pair => new[] { pair.First, pair.Second })]
        );
        int smallest = sizes.Min(size => size.Fibres);
        (tree, covers) = (
            new LogicalTree(graph, smallest),
            new CablePrices(sizes, 2 * problem.Loads.Sum(load => (long)load.Fibres + smallest))
        );
        (isDug, streetClosed, vaultClosed, vaultPassed) = (
            new bool[graph.Edges.Length],
            new int[graph.Edges.Length],
            new int[graph.NodeCount],
            new int[graph.NodeCount]
        );
        foreach (int street in problem.Dug(pairs))
            isDug[street] = true;
        foreach (var (r, route) in routes.Index())
            tree.Add(route, FibresOf(r));
    }

    /// <param name="problem">The path problem.</param>
    /// <param name="pairs">A solution of it.</param>
    /// <param name="sizes">The covers, priced by the graph's unit of length.</param>
    /// <param name="effort">What may be spent.</param>
    public static RoutePair[] Of(
        PathProblem problem,
        RoutePair[] pairs,
        IReadOnlyList<CableSize> sizes,
        SearchBudget effort
    )
    {
        var bundling = new Bundling(problem, pairs, sizes);
        var random = new SeededRandom(effort.Seed);
        for (int sweep = 0, moved = 1; sweep < MostSweeps && moved > 0; sweep++)
        {
            effort.Report("Bundling", (double)sweep / MostSweeps);
            moved = random
                .Permutation(bundling.routes.Length)
                .TakeWhile(_ => !effort.IsSpent())
                .Count(bundling.TryMove);
        }
        return [.. bundling.routes.Chunk(2).Select(pair => new RoutePair(pair[0], pair[1]))];
    }

    private int FibresOf(int route) => problem.Loads[route / 2].Fibres;

    private bool TryMove(int r)
    {
        var (old, fibres) = (routes[r], FibresOf(r));
        if (old.Edges.Length == 0)
            return false;
        Close(r);
        tree.Add(old, -fibres);

        // The old way always counts, however far it runs alone.
        var own = Leads(old.From).Prepend(AloneOn(old));
        (double Cost, Run Lead, VaultCopy? Joins) best = (double.PositiveInfinity, old, null);
        foreach (var (way, only) in own)
        {
            lead++;
            foreach (int vault in VaultsOn(way))
                vaultPassed[vault] = lead;
            double alone =
                way.Edges.Sum(street => graph.Edges[street].Length) * covers.CostPerLength(tree.CapacityOf(fibres, 0));
            foreach (var copy in only is null ? tree.CopiesOf(way.To) : [only])
            {
                if (
                    alone + CostOfJoining(copy, fibres, way.Edges.Length > 0, best.Cost - alone) is var cost
                    && cost < best.Cost * (1 - 1e-9)
                )
                    best = (cost, way, copy);
            }
        }

        List<int> streets = [.. best.Lead.Edges];
        var end = best.Joins!;
        for (; end.Onward is not null; end = end.Onward)
            streets.Add(end.Street);
        tree.Add(routes[r] = new Run(old.From, end.Vault, [.. streets]), fibres);
        return !streets.SequenceEqual(old.Edges);
    }

    /// <summary>The route keeps off its street and its partner, except where the two have to meet.</summary>
    private void Close(int r)
    {
        streetClosed[problem.Loads[r / 2].Street] = ++move;
        foreach (int street in routes[r ^ 1].Edges.Where(street => !problem.Map.IsOnlyWay(street)))
            streetClosed[street] = move;
        foreach (
            int vault in problem.IsVaultDiverse ? VaultsOn(routes[r ^ 1]).SkipLast(1).Except(VaultsOn(routes[r])) : []
        )
            vaultClosed[vault] = move;
    }

    private IEnumerable<int> VaultsOn(Run way)
    {
        int vault = way.From;
        yield return vault;
        foreach (int street in way.Edges)
            yield return vault = graph.Edges[street].Other(vault);
    }

    /// <summary>The part of a route that no other shares, and the copy that it then joins.</summary>
    private (Run, VaultCopy?) AloneOn(Run route)
    {
        var copy = tree.CopiesOf(route.To).First(each => each.Onward is null);
        int alone = route.Edges.Length;
        for (; alone > 0 && copy.Incoming.Find(each => each.Street == route.Edges[alone - 1]) is { } next; alone--)
            copy = next;
        return (new Run(route.From, copy.Vault, route.Edges[..alone]), copy);
    }

    /// <summary>The shortest open ways to the nearest vaults.</summary>
    private IEnumerable<(Run, VaultCopy?)> Leads(int start)
    {
        HashSet<int> reached = [];
        var queue = new PriorityQueue<Run, long>([(new Run(start, start, []), 0)]);
        while (reached.Count < VaultsSearched && queue.TryDequeue(out var way, out long length))
        {
            if (!reached.Add(way.To))
                continue;
            yield return (way, null);
            for (int i = 0; i < graph.ArcsOf(way.To).Length && !problem.Map.Exchanges.Contains(way.To); i++)
            {
                var arc = graph.ArcsOf(way.To)[i];
                if (
                    isDug[arc.Edge]
                    && streetClosed[arc.Edge] != move
                    && vaultClosed[arc.To] != move
                    && !reached.Contains(arc.To)
                )
                    queue.Enqueue(new Run(start, arc.To, [.. way.Edges, arc.Edge]), length + arc.Length);
            }
        }
    }

    /// <summary>What the covers from a copy onwards would cost more; infinite if the way is closed, or dearer than the limit.</summary>
    private double CostOfJoining(VaultCopy copy, int fibres, bool bringsCover, double limit)
    {
        double cost = 0;
        for (int more = bringsCover ? tree.CapacityOf(fibres, 0) : 0; copy.Onward is { } onward; copy = onward)
        {
            if (
                streetClosed[copy.Street] == move
                || vaultClosed[onward.Vault] == move
                || vaultPassed[onward.Vault] == lead
                || cost > limit
            )
                return double.PositiveInfinity;
            int before = tree.CapacityOf(copy.Fibres, copy.Arriving);
            more = tree.CapacityOf(copy.Fibres + fibres, copy.Arriving + more) - before;
            cost +=
                graph.Edges[copy.Street].Length
                * (more == 0 ? 0 : covers.CostPerLength(before + more) - covers.CostPerLength(before));
        }
        return cost;
    }
}
