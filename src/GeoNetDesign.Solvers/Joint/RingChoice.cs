using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>What is gained once all these circuits have two ways that share nothing.</summary>
internal sealed record Prize(double Worth, int[] Circuits);

/// <summary>
/// Spends a budget on protection. A link between two places of the network closes a ring and protects whatever lies on that, so
/// links are bought in the order of their worth for the money.
/// </summary>
internal sealed class RingChoice(Ledger ledger, Router router, IReadOnlyList<Prize> prizes, long mostCost)
{
    // Rings that are nearly as good as the best are bought with it, before all are weighed anew.
    private const double NearlyAsGood = 0.7;
    private const int MostFailures = 40;

    private readonly Graph graph = ledger.Problem.Graph;
    private readonly HashSet<int> refused = [];
    private readonly HashSet<Prize> hopeless =
    [
        .. prizes.Where(prize => prize.Circuits.Any(circuit => router.Unavoidable(circuit).Count > 0)),
    ];

    public void Spend(SearchBudget effort)
    {
        long start = ledger.Cost;
        for (int failures = 0; failures < MostFailures && !effort.IsSpent(); )
        {
            effort.Report("Protecting", (double)(ledger.Cost - start) / Math.Max(1, mostCost - start));
            var (tree, rings) = Weigh();
            if (rings.Count == 0)
                return;
            HashSet<int> taken = [];
            List<int> passed = [];
            foreach (
                var ring in rings.TakeWhile(ring =>
                    ring.Yield >= NearlyAsGood * rings[0].Yield && failures < MostFailures && !effort.IsSpent()
                )
            )
            {
                // Two rings may meet in one piece, which is mostly the core, and still be weighed apart.
                tree.Walk(ring.From, ring.To, passed);
                if (passed.Count(taken.Contains) > 1 || ring.Prizes.Exists(IsWon))
                    continue;
                taken.UnionWith(passed);
                failures += TryBuy(ring, effort) ? 0 : 1;
            }
        }
    }

    private bool IsProtected(int circuit) =>
        ledger.Ways[Slots.Spare(circuit)].Length > 0 || ledger.Ways[Slots.Main(circuit)].Length == 0;

    private bool IsWon(Prize prize) => prize.Circuits.All(IsProtected);

    private int[] EndsOf(Prize prize) =>
        [
            .. prize
                .Circuits.SelectMany(circuit =>
                    new[] { ledger.Problem.Circuits[circuit].From, ledger.Problem.Circuits[circuit].To }
                )
                .Distinct(),
        ];

    private bool TryBuy(Ring ring, SearchBudget effort)
    {
        bool isAnyWon = false;
        foreach (var prize in ring.Prizes.TakeWhile(_ => !effort.IsSpent()))
        {
            bool isRouted = prize.Circuits.All(circuit =>
                IsProtected(circuit) || router.TryProtect(circuit, goodEnough: isAnyWon ? ring.Price / 20 : 0)
            );
            if (!isRouted)
                hopeless.Add(prize);
            if (isRouted && ledger.Cost <= mostCost)
                isAnyWon = true;
            else
                ledger.Undo();
            ledger.Commit();
            if (isRouted && !isAnyWon)
                break;
        }
        if (!isAnyWon && ring.Edge < 0)
            hopeless.Add(ring.Prizes[0]);
        if (!isAnyWon)
            refused.Add(ring.Edge);
        return isAnyWon;
    }

    /// <summary>The rings that the budget still allows, the best first.</summary>
    private (BridgeTree, List<Ring>) Weigh()
    {
        ledger.Settled();
        var tree = new BridgeTree(graph, edge => ledger.FibresOn(edge) > 0);
        var links = Links(tree);
        var open = prizes
            .Where(prize => !hopeless.Contains(prize) && !IsWon(prize))
            .Select(prize => (Prize: prize, Pieces: EndsOf(prize).Select(tree.PieceOf).Distinct().ToArray()))
            .ToList();

        // A site mostly hangs a little off a ring, and joins it by a short link of its own.
        var ears = links
            .SelectMany(link =>
                new[]
                {
                    (Piece: tree.PieceOf(link.From), Anchor: tree.PieceOf(link.To), link.Price),
                    (Piece: tree.PieceOf(link.To), Anchor: tree.PieceOf(link.From), link.Price),
                }
            )
            .GroupBy(ear => ear.Piece)
            .ToDictionary(same => same.Key, same => same.MinBy(ear => ear.Price));
        var openAt = new List<int>?[tree.PieceCount];
        foreach (var (i, (_, pieces)) in open.Index())
        {
            foreach (
                int piece in ears.TryGetValue(pieces[0], out var ear) ? [pieces[0], ear.Anchor] : (int[])[pieces[0]]
            )
                (openAt[piece] ??= []).Add(i);
        }

        List<Ring> rings =
        [
            .. open.Where(each => each.Pieces.Length == 1)
                .Select(each => new Ring(-1, EndsOf(each.Prize)[0], EndsOf(each.Prize)[0], 0)
                {
                    Prizes = [each.Prize],
                    Yield = double.MaxValue,
                }),
        ];
        List<int> passed = [];
        int[] onRing = new int[tree.PieceCount];
        foreach (
            var (n, link) in links
                .Index()
                .Where(each => !refused.Contains(each.Item.Edge) && tree.Walk(each.Item.From, each.Item.To, passed))
        )
        {
            passed.ForEach(piece => onRing[piece] = n + 1);
            long? Extra(int piece) =>
                onRing[piece] == n + 1 ? 0
                : ears.TryGetValue(piece, out var ear) && onRing[ear.Anchor] == n + 1 ? ear.Price
                : null;
            var near = passed
                .Where(piece => openAt[piece] is not null)
                .SelectMany(piece => openAt[piece]!)
                .Distinct()
                .Select(i => open[i])
                .Where(each => each.Pieces.Length > 1 && each.Pieces.All(piece => Extra(piece) is not null))
                .Select(each => (each.Prize, Extra: Extra(each.Pieces[0])!.Value))
                .OrderByDescending(each => each.Prize.Worth / (1 + each.Extra))
                .ThenByDescending(each => each.Prize.Worth);
            var (worth, price, won) = (0.0, link.Price + 1, new List<Prize>());
            foreach (
                var (prize, extra) in near.TakeWhile(each => each.Prize.Worth / (1 + each.Extra) >= worth / price)
                    .Where(each => won.Count == 0 || price + each.Extra <= mostCost - ledger.Cost)
            )
            {
                (worth, price) = (worth + prize.Worth, price + extra);
                won.Add(prize);
            }
            if (won.Count > 0)
                rings.Add(link with { Prizes = won, Yield = worth / price });
        }
        return (tree, [.. rings.OrderByDescending(ring => ring.Yield)]);
    }

    /// <summary>The cheapest ways over open ground between neighbouring places of the network, with their share of shelters.</summary>
    private List<Ring> Links(BridgeTree tree)
    {
        var edges = graph.Edges.ToArray();
        int[] built =
        [
            .. edges
                .Where((_, e) => ledger.FibresOn(e) > 0)
                .SelectMany(edge => new[] { edge.From, edge.To })
                .Distinct(),
        ];
        int[] open = [.. Enumerable.Range(0, edges.Length).Where(e => ledger.FibresOn(e) == 0)];
        var priced = new Graph(
            graph.NodeCount,
            open.Select(e =>
                edges[e] with
                {
                    Length =
                        ledger.EdgePrices[e]
                        + (long)(
                            (double)Math.Max(0, ledger.ShelterPrices[edges[e].From])
                            * edges[e].Length
                            / Math.Max(1, ledger.Problem.Reach)
                        ),
                }
            )
        );
        var cells = new Voronoi(priced, built);

        // A link may need no shelter at all, so only its trench says whether it can be afforded.
        long[] trench = new long[graph.NodeCount];
        foreach (int source in built)
        {
            for (int node = cells.NextInCell[source]; node >= 0; node = cells.NextInCell[node])
                trench[node] =
                    trench[priced.Edges[cells.CameBy[node]].Other(node)] + ledger.EdgePrices[open[cells.CameBy[node]]];
        }
        return
        [
            .. priced
                .Edges.ToArray()
                .Index()
                .Where(each =>
                    cells.Base[each.Item.From] >= 0
                    && trench[each.Item.From] + ledger.EdgePrices[open[each.Index]] + trench[each.Item.To]
                        <= mostCost - ledger.Cost
                )
                .Select(each => new Ring(
                    open[each.Index],
                    built[cells.Base[each.Item.From]],
                    built[cells.Base[each.Item.To]],
                    cells.Distance[each.Item.From] + each.Item.Length + cells.Distance[each.Item.To]
                ))
                .Where(link => tree.PieceOf(link.From) != tree.PieceOf(link.To)),
        ];
    }

    /// <summary>A link, known by one of its edges, between two nodes of the network. Without an edge, a ring that is there already.</summary>
    private sealed record Ring(int Edge, int From, int To, long Price)
    {
        public List<Prize> Prizes { get; init; } = [];

        public double Yield { get; init; }
    }
}
