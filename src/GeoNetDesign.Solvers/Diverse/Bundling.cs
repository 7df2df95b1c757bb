using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Moves routes into covers that have room, by local search. A route that sets off on a way of its own starts a cover,
/// whose whole capacity is then carried to the exchange, so a detour is often cheaper than the path problem can see.
/// Nothing new is dug, and routes stay as diverse. A heuristic.
/// </summary>
internal sealed class Bundling
{
    private const int MostSweeps = 12;
    private const int VaultsSearched = 24;

    // Another way must cost less than this share of the best, so that rounding moves no route.
    private const double ClearlyCheaper = 1 - 1e-9;

    private readonly PathProblem problem;
    private readonly Graph graph;
    private readonly LogicalTree tree;
    private readonly CablePrices coverPrices;
    private readonly bool[] isDug;

    // Each load's first route, followed by its second.
    private readonly Run[] routes;

    // Streets and vaults are stamped with the move that may not use them, so that nothing has to be cleared.
    private readonly int[] streetClosedIn;
    private readonly int[] vaultClosedIn;
    private int moveStamp;

    // In the same way, vaults are stamped with the spur that passes them.
    private readonly int[] vaultPassedBy;
    private int spurStamp;

    private Bundling(PathProblem problem, RoutePair[] pairs, IReadOnlyList<CableSize> covers)
    {
        this.problem = problem;
        graph = problem.Map.Graph;
        routes = [.. pairs.SelectMany(pair => new[] { pair.First, pair.Second })];
        streetClosedIn = new int[graph.Edges.Length];
        vaultClosedIn = new int[graph.NodeCount];
        vaultPassedBy = new int[graph.NodeCount];

        int smallestCover = covers.Min(cover => cover.Fibres);
        long mostCapacity = 2 * problem.Loads.Sum(load => (long)load.Fibres + smallestCover);
        coverPrices = new CablePrices(covers, mostCapacity);

        isDug = new bool[graph.Edges.Length];
        foreach (int street in problem.DugStreets(pairs))
            isDug[street] = true;

        tree = new LogicalTree(graph, smallestCover);
        for (int route = 0; route < routes.Length; route++)
            tree.Add(routes[route], LoadOf(route).Fibres);
    }

    /// <param name="problem">The path problem.</param>
    /// <param name="pairs">A solution of it.</param>
    /// <param name="covers">The catalogue, priced by the graph's unit of length.</param>
    /// <param name="budget">What may be spent.</param>
    public static RoutePair[] Improve(
        PathProblem problem,
        RoutePair[] pairs,
        IReadOnlyList<CableSize> covers,
        SearchBudget budget
    )
    {
        var bundling = new Bundling(problem, pairs, covers);
        var random = new SeededRandom(budget.Seed);
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            budget.Report(RunActivity.Bundling, (double)sweep / MostSweeps);
            if (!bundling.Sweep(random, budget))
                break;
        }
        return [.. bundling.routes.Chunk(2).Select(pair => new RoutePair(pair[0], pair[1]))];
    }

    private StreetLoad LoadOf(int route) => problem.Loads[route / 2];

    private Run PartnerOf(int route) => routes[route ^ 1];

    /// <summary>Tries each route once, in random order. Gives whether any moved.</summary>
    private bool Sweep(SeededRandom random, SearchBudget budget)
    {
        bool anyMoved = false;
        foreach (int route in random.Permutation(routes.Length))
        {
            if (budget.IsSpent())
                break;
            if (TryMove(route))
                anyMoved = true;
        }
        return anyMoved;
    }

    /// <summary>Takes a route out of the tree, and puts it back where it adds the least cost of covers.</summary>
    private bool TryMove(int route)
    {
        var former = routes[route];
        if (former.Edges.Length == 0)
            return false;

        int fibres = LoadOf(route).Fibres;
        CloseForDiversity(route);
        tree.Remove(former, fibres);
        var moved = BuildRoute(FindCheapestJoin(former, fibres));
        bool isMoved =
            !moved.Edges.SequenceEqual(former.Edges) && ExposureWith(route, moved) <= ExposureWith(route, former);
        routes[route] = isMoved ? moved : former;
        tree.Add(routes[route], fibres);
        return isMoved;
    }

    /// <summary>How far a route would run beside its partner if it took some way.</summary>
    private long ExposureWith(int route, Run way)
    {
        bool isFirst = route % 2 == 0;
        var pair = isFirst ? new RoutePair(way, PartnerOf(route)) : new RoutePair(PartnerOf(route), way);
        return problem.ExposureOf(route / 2, pair);
    }

    /// <summary>The route keeps off its street and its partner, except where the two have to meet.</summary>
    private void CloseForDiversity(int route)
    {
        moveStamp++;
        var partner = PartnerOf(route);
        streetClosedIn[LoadOf(route).Street] = moveStamp;
        foreach (int street in partner.Edges)
        {
            if (!problem.Map.IsOnlyWay(street))
                streetClosedIn[street] = moveStamp;
        }
        if (!problem.IsVaultDiverse)
            return;

        var partnersVaults = VaultsOn(partner).SkipLast(1);
        foreach (int vault in partnersVaults.Except(VaultsOn(routes[route])))
            vaultClosedIn[vault] = moveStamp;
    }

    private Join FindCheapestJoin(Run former, int fibres)
    {
        // The former way always counts, however far it runs alone.
        var best = FindFormerJoin(former);
        best = Cheaper(best, best.Spur, [best.Copy], fibres);
        foreach (var spur in FindSpurs(former.From))
            best = Cheaper(best, spur, tree.CopiesOf(spur.To), fibres);
        return best;
    }

    /// <summary>The cheapest of the best join so far, and of those from a spur into some copies at its end.</summary>
    private Join Cheaper(Join best, Run spur, IReadOnlyList<VaultCopy> copies, int fibres)
    {
        spurStamp++;
        foreach (int vault in VaultsOn(spur))
            vaultPassedBy[vault] = spurStamp;

        int ownCapacity = tree.LeavingCapacity(fibres, arrivingCapacity: 0);
        long spurLength = spur.Edges.Sum(street => graph.Edges[street].Length);
        double spurCost = spurLength * coverPrices.CostPerLength(ownCapacity);

        // Without a spur, the fibres come in loose and can take spare room.
        int broughtCapacity = spur.Edges.Length > 0 ? ownCapacity : 0;
        foreach (var copy in copies)
        {
            double cost = spurCost + AddedCostOnward(copy, fibres, broughtCapacity, limit: best.Cost - spurCost);
            if (cost < best.Cost * ClearlyCheaper)
                best = new Join(spur, copy, cost);
        }
        return best;
    }

    /// <summary>
    /// What the covers from a copy to the exchange would cost more. It is infinite if the way is closed, meets the spur
    /// again, or gets dearer than the limit.
    /// </summary>
    private double AddedCostOnward(VaultCopy copy, int fibres, int addedCapacity, double limit)
    {
        double cost = 0;
        while (copy.Onward is { } onward)
        {
            if (IsClosed(copy.Street, onward.Vault) || vaultPassedBy[onward.Vault] == spurStamp || cost > limit)
                return double.PositiveInfinity;
            int before = tree.LeavingCapacity(copy.Fibres, copy.ArrivingCapacity);
            int after = tree.LeavingCapacity(copy.Fibres + fibres, copy.ArrivingCapacity + addedCapacity);
            addedCapacity = after - before;
            if (addedCapacity != 0)
            {
                double addedPrice = coverPrices.CostPerLength(after) - coverPrices.CostPerLength(before);
                cost += graph.Edges[copy.Street].Length * addedPrice;
            }
            copy = onward;
        }
        return cost;
    }

    private bool IsClosed(int street, int nextVault) =>
        streetClosedIn[street] == moveStamp || vaultClosedIn[nextVault] == moveStamp;

    /// <summary>The part of a route that no other shares, and the copy that it then joins. It is not priced.</summary>
    private Join FindFormerJoin(Run route)
    {
        var copy = tree.CopiesOf(route.To).First(each => each.Onward is null);
        int streetsAlone = route.Edges.Length;
        while (streetsAlone > 0 && copy.IncomingBy(route.Edges[streetsAlone - 1]) is { } shared)
        {
            copy = shared;
            streetsAlone--;
        }
        var spur = new Run(route.From, copy.Vault, route.Edges[..streetsAlone]);
        return new Join(spur, copy, double.PositiveInfinity);
    }

    /// <summary>The shortest open ways through trenches to the nearest vaults. None passes an exchange.</summary>
    private List<Run> FindSpurs(int start)
    {
        List<Run> spurs = [];
        HashSet<int> reached = [];
        var queue = new PriorityQueue<Run, long>();
        queue.Enqueue(new Run(start, start, []), 0);
        while (spurs.Count < VaultsSearched && queue.TryDequeue(out var spur, out long length))
        {
            if (!reached.Add(spur.To))
                continue;
            spurs.Add(spur);
            if (problem.Map.Exchanges.Contains(spur.To))
                continue;
            foreach (var arc in graph.ArcsOf(spur.To))
            {
                if (isDug[arc.Edge] && !IsClosed(arc.Edge, arc.To) && !reached.Contains(arc.To))
                    queue.Enqueue(new Run(start, arc.To, [.. spur.Edges, arc.Edge]), length + arc.Length);
            }
        }
        return spurs;
    }

    private static Run BuildRoute(Join join)
    {
        List<int> streets = [.. join.Spur.Edges];
        var copy = join.Copy;
        while (copy.Onward is { } onward)
        {
            streets.Add(copy.Street);
            copy = onward;
        }
        return new Run(join.Spur.From, copy.Vault, [.. streets]);
    }

    private IEnumerable<int> VaultsOn(Run way)
    {
        int vault = way.From;
        yield return vault;
        foreach (int street in way.Edges)
        {
            vault = graph.Edges[street].Other(vault);
            yield return vault;
        }
    }

    /// <summary>A route that runs alone along a spur, and then goes on with the routes of a copy.</summary>
    private readonly record struct Join(Run Spur, VaultCopy Copy, double Cost);
}
