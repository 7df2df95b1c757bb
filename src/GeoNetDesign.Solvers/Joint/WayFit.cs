using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>What a move tries out: a node whose shelter and equipment are taken to be free, and a technology taken to be cheap. -1 for none.</summary>
internal readonly record struct Leaning(int Sponsored, int Favoured)
{
    public static Leaning None => new(-1, -1);
}

/// <summary>
/// Given the edges that some signals take together from their last stop to their end, chooses where they regenerate and in which
/// technologies, at the least added cost within the reach and the delay limit. It is a recursion over labels of cost and delay.
/// </summary>
internal sealed class WayFit(Ledger ledger)
{
    // On a way of so few edges, every node is tried as a place for a shelter.
    private const int FewEdges = 10;

    private readonly JointBackboneProblem problem = ledger.Problem;
    private readonly Catalogue catalogue = ledger.Problem.Catalogue;
    private readonly List<Label> labels = [];
    private readonly int[] seenIn = new int[ledger.Problem.Graph.NodeCount];
    private int pass;

    /// <summary>Completes the ways of the bundle. False, with nothing changed, if no choice keeps the rules.</summary>
    /// <param name="bundle">Slots with the same last stop and end.</param>
    /// <param name="edges">From that stop on.</param>
    /// <param name="proposed">Nodes where a new shelter may be considered.</param>
    /// <param name="leaning">Bends the prices.</param>
    public bool TryComplete(IReadOnlyList<int> bundle, int[] edges, IReadOnlyCollection<int> proposed, Leaning leaning)
    {
        ledger.Settled();
        List<int> nodes = [ledger.LastStop(bundle[0])];
        for (int end = ledger.CircuitOf(bundle[0]).To; nodes[^1] != end; )
            nodes.Add(problem.Graph.Edges[edges[nodes.Count - 1]].Other(nodes[^1]));
        int[] stops =
        [
            .. Enumerable
                .Range(0, nodes.Count)
                .Where(i =>
                    i == 0
                    || i == nodes.Count - 1
                    || ledger.HasShelter(nodes[i])
                    || (
                        problem.ShelterCosts[nodes[i]] != EquipProblem.NoShelter
                        && (edges.Length <= FewEdges || nodes[i] == leaning.Sponsored || proposed.Contains(nodes[i]))
                    )
                ),
        ];
        int last = Cheapest(bundle, edges, nodes, stops, leaning);
        if (last < 0)
            return false;

        List<Leg> legs = [];
        for (var leaving = labels[last]; leaving.Before >= 0; leaving = labels[leaving.Before])
        {
            var (from, to) = (stops[labels[leaving.Before].Stop], stops[leaving.Stop]);
            legs.Insert(
                0,
                new Leg(new Run(nodes[from], nodes[to], edges[from..to]), labels[leaving.Before].Technology)
            );
        }
        int mark = ledger.Mark();
        foreach (int slot in bundle)
            ledger.Replace(slot, [.. ledger.Ways[slot], .. legs]);

        // A way that passes a lease twice is priced once at a time.
        if (ledger.IsWithinLeases)
            return true;
        ledger.Undo(mark);
        return false;
    }

    private int Cheapest(IReadOnlyList<int> bundle, int[] edges, List<int> nodes, int[] stops, Leaning leaning)
    {
        labels.Clear();
        int count = catalogue.Technologies,
            end = stops.Length - 1;
        long load = bundle.Sum(slot => ledger.CircuitOf(slot).Load);
        var leaving = new List<int>?[stops.Length, count];
        var arrivals = bundle
            .GroupBy(slot => ledger.Ways[slot] is [.., var leg] ? leg.Technology : -1)
            .Select(same => (Technology: same.Key, Delay: same.Max(ledger.DelayOf)))
            .ToList();
        for (int t = 0; t < count; t++)
        {
            var kinds = arrivals
                .Where(arrival => arrival.Technology >= 0 || t > 0)
                .Select(arrival => (Kind: catalogue.Kind(Math.Max(0, arrival.Technology), t), arrival.Delay))
                .ToList();
            long delay = kinds
                .Select(each => each.Delay + catalogue.DelayOf(each.Kind))
                .Concat(arrivals.Select(arrival => arrival.Delay))
                .Max();
            Offer(
                ref leaving[0, t],
                new(
                    kinds.Count == 0
                        ? 0
                        : Housing(nodes[0], leaning)
                            + kinds.DistinctBy(each => each.Kind).Sum(each => Equipping(nodes[0], each.Kind, leaning)),
                    delay,
                    0,
                    t,
                    -1
                )
            );
        }

        for (int from = 0; from < end; from++)
        {
            var (length, key, at) = (0L, 0UL, stops[from]);
            seenIn[nodes[at]] = ++pass;
            for (int to = from + 1; to <= end; to++)
            {
                for (; at < stops[to] && seenIn[nodes[at + 1]] != pass; seenIn[nodes[++at]] = pass)
                    (length, key) = (length + problem.Graph.Edges[edges[at]].Length, key + Leg.KeyOf(edges[at]));
                if (at < stops[to] || length > problem.Reach)
                    break;
                var (priced, cable) = (0L, 0L);
                for (int t = 0; t < count; t++)
                {
                    if (leaving[from, t] is not { } starts)
                        continue;
                    long more = ledger.MoreFibres(key, t, load);
                    (priced, cable) = (
                        more,
                        more == priced ? cable
                        : more == 0 ? 0
                        : ledger.PriceOfFibres(key, edges.AsSpan(stops[from]..at), more)
                    );
                    for (int next = 0; next < (to == end ? 1 : count); next++)
                    {
                        bool isBare = to == end && t == 0;
                        int kind = catalogue.Kind(t, next);
                        long price =
                            cable + (isBare ? 0 : Housing(nodes[at], leaning) + Equipping(nodes[at], kind, leaning));
                        foreach (int start in starts)
                            Offer(
                                ref leaving[to, next],
                                new(
                                    labels[start].Cost + price,
                                    labels[start].Delay + (isBare ? 0 : catalogue.DelayOf(kind)),
                                    to,
                                    next,
                                    start
                                )
                            );
                    }
                }
            }
        }
        ledger.Work += 40 + nodes.Count + 2 * labels.Count;
        return leaving[end, 0]?.MinBy(label => labels[label].Cost) ?? -1;
    }

    private long Housing(int node, Leaning leaning) =>
        ledger.PriceOfShelter(node) is var price && node == leaning.Sponsored && price < Ledger.Barred ? 0 : price;

    private long Equipping(int node, int kind, Leaning leaning) =>
        node == leaning.Sponsored ? ledger.PriceOfEquipment(node, kind) / 100
        : catalogue.Sides(kind) is var (from, to) && (from == leaning.Favoured || to == leaning.Favoured)
            ? ledger.PriceOfEquipment(node, kind) / 8
        : ledger.PriceOfEquipment(node, kind);

    private void Offer(ref List<int>? front, Label label)
    {
        if (label.Cost >= Ledger.Barred || label.Delay > Math.Min(problem.MaxDelay, Catalogue.NotOffered - 1))
            return;
        front ??= [];
        for (int i = front.Count - 1; i >= 0; i--)
        {
            var known = labels[front[i]];
            if (known.Cost <= label.Cost && known.Delay <= label.Delay)
                return;
            if (known.Cost >= label.Cost && known.Delay >= label.Delay)
                front.RemoveAt(i);
        }
        front.Add(labels.Count);
        labels.Add(label);
    }

    /// <summary>Light that leaves a stop in a technology, and the label at the stop before.</summary>
    private readonly record struct Label(long Cost, long Delay, int Stop, int Technology, int Before);
}
