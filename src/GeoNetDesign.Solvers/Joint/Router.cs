using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>What a move keeps a way from; -1 for nothing.</summary>
internal readonly record struct Shunned(int Edge, int Node)
{
    public static Shunned None => new(-1, -1);
}

/// <summary>Finds ways for a ledger's signals at what they would add to its cost. A way keeps out of its partner's trenches.</summary>
internal sealed class Router
{
    private const int MostGuidesTried = 6;
    private const int EdgesForRetries = 20_000;

    // A late signal tries again with each regeneration dearer by these many times the price of a reach of new trench.
    private static readonly double[] Hurries = [0, 0.1, 1, 1000];

    private readonly Ledger ledger;
    private readonly JointBackboneProblem problem;
    private readonly WayFit fit;
    private readonly long[] edgePrices,
        shelterPrices;
    private readonly RelayPathSearch near,
        far;
    private readonly int[] leased;
    private readonly long priceOfAReach;
    private readonly Lazy<BridgeTree> bridges;
    private readonly Dictionary<int, HashSet<int>> unavoidable = [];
    private readonly List<(int Edge, long Price)> changed = [];

    public Router(Ledger ledger)
    {
        (this.ledger, problem, fit) = (ledger, ledger.Problem, new WayFit(ledger));
        var graph = problem.Graph;
        (edgePrices, shelterPrices) = (new long[graph.Edges.Length], new long[graph.NodeCount]);
        (near, far) = (
            new(graph, problem.Reach, ledger.EdgePrices, ledger.ShelterPrices),
            new(graph, problem.Reach, edgePrices, shelterPrices)
        );
        leased = [.. Enumerable.Range(0, graph.Edges.Length).Where(edge => problem.InPlaceOn(edge).IsLeased)];
        bridges = new(() => new BridgeTree(graph, _ => true));
        var (cost, length) = (
            graph.Edges.ToArray().Sum(edge => (double)edge.Cost),
            graph.Edges.ToArray().Sum(edge => (double)edge.Length)
        );
        priceOfAReach =
            1
            + (long)
                Math.Min(
                    1e12,
                    (cost / Math.Max(1, length) + problem.CheapestCable) * Math.Min(problem.Reach, length)
                        + problem.ShelterCosts.Max()
                );
    }

    /// <summary>The edges that both ways of a circuit may take, as the roads have no other.</summary>
    public IReadOnlySet<int> Unavoidable(int circuit) =>
        unavoidable.TryGetValue(circuit, out var known)
            ? known
            : unavoidable[circuit] = bridges.Value.Between(
                problem.Circuits[circuit].From,
                problem.Circuits[circuit].To
            );

    /// <summary>Completes a slot's way along given edges.</summary>
    public bool TryFollow(int slot, Leg[] way) =>
        fit.TryComplete(
            [slot],
            [.. way.SelectMany(leg => leg.Run.Edges)],
            [.. way.Select(leg => leg.Run.To)],
            Leaning.None
        );

    /// <summary>Completes the ways of a bundle by the cheapest way to a shelter where other signals to its end can be followed.</summary>
    public bool TryJoin(IReadOnlyList<int> bundle, Shunned shunned, Leaning leaning, long mostCost)
    {
        ledger.Settled();
        int start = ledger.LastStop(bundle[0]),
            end = ledger.CircuitOf(bundle[0]).To;
        Bar(ledger.EdgePrices, BarredFor(bundle, shunned, leavesLeases: false));
        (int Node, long Price)[] was =
        [
            .. new[] { leaning.Sponsored, shunned.Node }
                .Where(node => node >= 0)
                .Select(node => (node, ledger.ShelterPrices[node])),
        ];
        Bend(ledger.ShelterPrices, shunned, leaning);
        int[]? onward = null;
        Standing StandingAt(int node) =>
            (node != start || leaning.Sponsored < 0) && (onward = OnwardFrom(node, end)) is not null
                ? Standing.Goal
                : Standing.Free;
        var path = near.ToJoin(start, end, StandingAt, Math.Min(mostCost, Ledger.Barred - 1));
        Array.ForEach(was, each => ledger.ShelterPrices[each.Node] = each.Price);
        Unbar(ledger.EdgePrices);
        ledger.Work += 2 * near.LabelsSettled + leased.Length;
        return path is not null && fit.TryComplete(bundle, [.. path.Edges, .. onward ?? []], path.Shelters, leaning);
    }

    /// <summary>Completes them by a search of the whole way, with each edge at what their fibres would add, and some noise.</summary>
    public bool TryRoute(
        IReadOnlyList<int> bundle,
        Shunned shunned,
        Leaning leaning,
        SeededRandom? noise = null,
        IEnumerable<int>? alsoBarred = null
    )
    {
        foreach (bool leavesLeases in leased.Length > 0 ? [false, true] : (bool[])[false])
        {
            foreach (double hurry in Hurries)
            {
                Price(bundle, leaning, noise);
                Bar(edgePrices, BarredFor(bundle, shunned, leavesLeases).Concat(alsoBarred ?? []));
                changed.Clear();
                Bend(shelterPrices, shunned, leaning);
                for (int node = 0; node < shelterPrices.Length && hurry > 0; node++)
                    shelterPrices[node] +=
                        shelterPrices[node] == EquipProblem.NoShelter ? 0 : (long)(hurry * priceOfAReach);
                var path = far.ToJoin(
                    ledger.LastStop(bundle[0]),
                    ledger.CircuitOf(bundle[0]).To,
                    _ => Standing.Free,
                    Ledger.Barred - 1
                );
                ledger.Work += 2 * far.LabelsSettled;
                if (path is null)
                    return false;
                if (fit.TryComplete(bundle, path.Edges, path.Shelters, leaning))
                    return true;
            }
        }
        return false;
    }

    /// <summary>Gives a circuit a spare way: beside its main way, or with both found anew if that is cheaper. False, with nothing changed, if there is none.</summary>
    public bool TryProtect(int circuit, long goodEnough = 0)
    {
        int main = Slots.Main(circuit),
            spare = Slots.Spare(circuit),
            mark = ledger.Mark();
        int[] route = [.. ledger.Ways[main].SelectMany(leg => leg.Run.Edges)];
        if (route.All(Unavoidable(circuit).Contains))
            return false;
        ledger.Replace(spare, []);
        long before = ledger.Cost;
        var beside = TryRoute([spare], Shunned.None, Leaning.None)
            ? (Main: ledger.Ways[main], Spare: ledger.Ways[spare], ledger.Cost)
            : ([], [], long.MaxValue);
        if (beside.Cost - before <= goodEnough || (TryPair(circuit, Leaning.None, null) && ledger.Cost < beside.Cost))
            return true;

        // The cheapest two ways may be too slow, find no shelters or overfill a lease, where others would do.
        for (int n = 0; beside.Spare.Length == 0 && n < Math.Clamp(EdgesForRetries / edgePrices.Length, 2, 40); n++)
        {
            var random = new SeededRandom(circuit, n);
            var leaning =
                n % 2 == 0
                    ? Leaning.None
                    : new(
                        problem.Graph.Edges[route[random.Below(route.Length)]] is var edge && n % 4 == 1
                            ? edge.From
                            : edge.To,
                        random.Below(problem.Catalogue.Technologies)
                    );
            if (TryPair(circuit, leaning, random, byLength: true))
                return true;
        }
        ledger.Undo(mark);
        if (beside.Spare.Length == 0)
            return false;
        ledger.Replace(spare, beside.Spare);
        return true;
    }

    /// <summary>Replaces both ways of a circuit. The cheapest two without regard to the reach keep the first from blocking the second.</summary>
    public bool TryPair(int circuit, Leaning leaning, SeededRandom? noise, bool byLength = false)
    {
        int main = Slots.Main(circuit),
            spare = Slots.Spare(circuit);
        ledger.Replace(main, []);
        ledger.Replace(spare, []);
        Price([main], leaning, noise);
        for (int edge = 0; byLength && edge < edgePrices.Length; edge++)
            edgePrices[edge] = 1 + (long)(problem.Graph.Edges[edge].Length * (0.1 + noise!.Share()));
        Bar(
            edgePrices,
            BarredFor([main], Shunned.None, leavesLeases: false)
                .Concat(
                    Enumerable
                        .Range(0, edgePrices.Length)
                        .Where(edge => problem.Graph.Edges[edge].Length > problem.Reach)
                )
        );
        changed.Clear();
        ledger.Work += 4 * edgePrices.Length;
        return DisjointWays.Of(
                problem.Graph,
                edgePrices,
                Ledger.Barred,
                problem.Circuits[circuit].From,
                problem.Circuits[circuit].To,
                Unavoidable(circuit)
            )
                is { } two
            && TryRoute([main], Shunned.None, leaning, noise, two[noise?.Below(2) ?? 1].Except(Unavoidable(circuit)))
            && TryRoute([spare], Shunned.None, leaning, noise);
    }

    private static void Bend(long[] prices, Shunned shunned, Leaning leaning)
    {
        if (leaning.Sponsored >= 0 && prices[leaning.Sponsored] > 0)
            prices[leaning.Sponsored] = 0;
        if (shunned.Node >= 0 && prices[shunned.Node] > 0)
            prices[shunned.Node] = EquipProblem.NoShelter;
    }

    private IEnumerable<int> BarredFor(IReadOnlyList<int> bundle, Shunned shunned, bool leavesLeases)
    {
        var partners = bundle
            .Where(slot => ledger.Ways[Slots.Partner(slot)].Length > 0)
            .SelectMany(slot =>
                ledger
                    .Ways[Slots.Partner(slot)]
                    .SelectMany(leg => leg.Run.Edges)
                    .Except(Unavoidable(Slots.CircuitOf(slot)))
            );

        // A full lease may still have room inside its fibres, which only the fit can tell.
        long load = bundle.Sum(slot => ledger.CircuitOf(slot).Load),
            fewest = Enumerable.Range(0, problem.Catalogue.Technologies).Min(t => problem.Catalogue.FibresFor(load, t));
        var full = leased.Where(edge =>
            fewest > problem.InPlaceOn(edge).Count
            || (
                leavesLeases
                && problem.InPlaceOn(edge).Excess(ledger.FibresOn(edge) + problem.Catalogue.FibresFor(load, 0)) > 0
            )
        );
        return partners.Concat(full).Concat(shunned.Edge >= 0 ? [shunned.Edge] : []);
    }

    private void Bar(long[] prices, IEnumerable<int> edges)
    {
        foreach (int edge in edges)
        {
            changed.Add((edge, prices[edge]));
            prices[edge] = Ledger.Barred;
        }
        ledger.Work += changed.Count;
    }

    private void Unbar(long[] prices)
    {
        for (int i = changed.Count - 1; i >= 0; i--)
            prices[changed[i].Edge] = changed[i].Price;
        changed.Clear();
    }

    private void Price(IReadOnlyList<int> bundle, Leaning leaning, SeededRandom? noise)
    {
        ledger.Settled().ShelterPrices.CopyTo(shelterPrices, 0);
        ledger.EdgePrices.CopyTo(edgePrices, 0);
        ledger.Work += edgePrices.Length / 4;
        long load = bundle.Sum(slot => ledger.CircuitOf(slot).Load);
        long fibres =
            leaning.Favoured >= 0
                ? problem.Catalogue.FibresFor(load, leaning.Favoured)
                : Enumerable.Range(0, problem.Catalogue.Technologies).Min(t => problem.Catalogue.FibresFor(load, t));
        double spread = noise is null ? 0 : noise.Share() * noise.Share();
        for (int edge = 0; edge < edgePrices.Length; edge++)
        {
            if (
                (fibres > 1 || ledger.FibresOn(edge) > 0)
                && ledger.PriceOfFibres(0, [edge], fibres) is var cable and < Ledger.Barred
            )
                edgePrices[edge] = Math.Max(
                    edgePrices[edge],
                    cable + (ledger.FibresOn(edge) > 0 ? 0 : problem.Graph.Edges[edge].Cost)
                );
            if (spread > 0)
                edgePrices[edge] = (long)(edgePrices[edge] * (1 + spread * (2 * noise!.Share() - 1)));
        }
    }

    /// <summary>The edges by which some signal goes on from a shelter to an end, none of them barred; null if there are none.</summary>
    private int[]? OnwardFrom(int node, int end)
    {
        int tried = 0;
        foreach (var span in ledger.SpansAt(node))
        {
            foreach (int slot in span.Users)
            {
                var way = ledger.Ways[slot];
                ledger.Work++;
                if (
                    ledger.CircuitOf(slot).To != end
                    || !ledger.IsComplete(slot)
                    || Array.FindLastIndex(way, leg => leg.Run.From == node) is not (>= 0 and int first)
                )
                    continue;
                int[] edges = [.. way.Skip(first).SelectMany(leg => leg.Run.Edges)];
                ledger.Work += edges.Length;
                if (!Array.Exists(edges, edge => ledger.EdgePrices[edge] == Ledger.Barred))
                    return edges;
                if (++tried == MostGuidesTried)
                    return null;
                break;
            }
        }
        return null;
    }
}
