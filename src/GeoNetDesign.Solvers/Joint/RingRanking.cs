using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Estimates what each link would protect, and ranks the links by that worth for the money. The network is seen as its
/// pieces that no single cut can part, and a link's ring passes the pieces between its two ends.
/// </summary>
internal sealed class RingRanking
{
    private readonly BridgeTree pieces;
    private readonly long moneyLeft;
    private readonly List<RingLink> links;
    private readonly List<Candidate> candidates;

    // A site mostly hangs a little off a ring, and joins it by a short link of its own: the cheapest from its piece.
    private readonly Dictionary<int, Ear> earOfPiece = [];

    // By piece, the candidates that start in it or have an ear to it.
    private readonly List<Candidate>?[] candidatesNear;

    // The pieces on the ring that is being weighed, in order and as flags.
    private readonly List<int> ring = [];
    private readonly bool[] isOnRing;

    /// <param name="state">With its cables up to date.</param>
    /// <param name="pieces">Of the edges in use.</param>
    /// <param name="targets">Those that are still to be won.</param>
    /// <param name="moneyLeft">What may still be spent.</param>
    public RingRanking(BackboneState state, BridgeTree pieces, IEnumerable<ProtectionTarget> targets, long moneyLeft)
    {
        this.pieces = pieces;
        this.moneyLeft = moneyLeft;
        links = RingLinkFinder.Find(state, pieces, moneyLeft);
        candidates = [.. targets.Select(target => Locate(target, state.Problem))];
        candidatesNear = new List<Candidate>?[pieces.PieceCount];
        isOnRing = new bool[pieces.PieceCount];

        foreach (var link in links)
        {
            OfferEar(link.From, link.To, link.Price);
            OfferEar(link.To, link.From, link.Price);
        }
        foreach (var candidate in candidates.Where(candidate => !candidate.IsInOnePiece))
            FileUnderPieces(candidate);
    }

    /// <summary>The rings that the money allows, the best first. Those that need no link lead.</summary>
    public List<RingOffer> Rank(IReadOnlySet<int> refusedEdges)
    {
        List<RingOffer> offers = [];
        foreach (var candidate in candidates.Where(candidate => candidate.IsInOnePiece))
            offers.Add(new RingOffer(RingLink.NotNeeded(candidate.FirstEnd), [candidate.Target], double.MaxValue));

        foreach (var link in links)
        {
            if (refusedEdges.Contains(link.Edge) || !pieces.TryListPieces(link.From, link.To, ring))
                continue;
            var offer = Weigh(link, GainsOnRing());
            if (offer.Targets.Count > 0)
                offers.Add(offer);
        }
        return [.. offers.OrderByDescending(offer => offer.WorthForMoney)];
    }

    private Candidate Locate(ProtectionTarget target, JointBackboneProblem problem)
    {
        var circuits = target.Circuits.Select(circuit => problem.Circuits[circuit]);
        int[] ends = [.. circuits.SelectMany(circuit => new[] { circuit.From, circuit.To })];
        return new Candidate(target, ends[0], [.. ends.Select(pieces.PieceOf).Distinct()]);
    }

    private void OfferEar(int from, int to, long price)
    {
        int piece = pieces.PieceOf(from);
        if (!earOfPiece.TryGetValue(piece, out var known) || price < known.Price)
            earOfPiece[piece] = new Ear(pieces.PieceOf(to), price);
    }

    private void FileUnderPieces(Candidate candidate)
    {
        FileUnder(candidate.Pieces[0], candidate);
        if (earOfPiece.TryGetValue(candidate.Pieces[0], out var ear))
            FileUnder(ear.ToPiece, candidate);
    }

    private void FileUnder(int piece, Candidate candidate)
    {
        candidatesNear[piece] ??= [];
        candidatesNear[piece]!.Add(candidate);
    }

    /// <summary>The targets with all their ends on the ring or one ear from it, the best first.</summary>
    private List<Gain> GainsOnRing()
    {
        ring.ForEach(piece => isOnRing[piece] = true);
        var near = ring.SelectMany(piece => candidatesNear[piece] ?? Enumerable.Empty<Candidate>()).Distinct();
        var gains = near.Where(candidate => candidate.Pieces.All(CanJoinRing))
            .Select(candidate => new Gain(candidate.Target, PriceToJoinRing(candidate.Pieces[0])))
            .OrderByDescending(gain => gain.WorthForMoney)
            .ThenByDescending(gain => gain.Target.Worth)
            .ToList();
        ring.ForEach(piece => isOnRing[piece] = false);
        return gains;
    }

    private bool CanJoinRing(int piece) =>
        isOnRing[piece] || (earOfPiece.TryGetValue(piece, out var ear) && isOnRing[ear.ToPiece]);

    private long PriceToJoinRing(int piece) => isOnRing[piece] ? 0 : earOfPiece[piece].Price;

    /// <summary>Takes targets as long as each raises the ring's worth for the money.</summary>
    private RingOffer Weigh(RingLink link, List<Gain> gains)
    {
        List<ProtectionTarget> won = [];
        double worth = 0;
        long price = link.Price + 1;
        foreach (var gain in gains)
        {
            if (gain.WorthForMoney < worth / price)
                break;
            if (won.Count > 0 && price + gain.EarPrice > moneyLeft)
                continue;
            won.Add(gain.Target);
            worth += gain.Target.Worth;
            price += gain.EarPrice;
        }
        return new RingOffer(link, won, worth / price);
    }

    /// <summary>A target with the pieces that its circuits end in.</summary>
    private sealed class Candidate(ProtectionTarget target, int firstEnd, int[] pieces)
    {
        public ProtectionTarget Target => target;

        public int FirstEnd => firstEnd;

        public int[] Pieces => pieces;

        public bool IsInOnePiece => pieces.Length == 1;
    }

    private readonly record struct Ear(int ToPiece, long Price);

    private readonly record struct Gain(ProtectionTarget Target, long EarPrice)
    {
        public double WorthForMoney => Target.Worth / (1 + EarPrice);
    }
}
