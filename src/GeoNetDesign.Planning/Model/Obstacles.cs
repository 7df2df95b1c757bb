using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Model;

/// <summary>Tells what lies in the way of a straight stretch. It is not thread-safe.</summary>
/// <param name="all">Areas, and the barriers that a stretch may cross.</param>
/// <param name="strips">What a lateral may not run along. The roads there are closed already.</param>
internal sealed class Obstacles(IReadOnlyList<Obstacle> all, IReadOnlyList<ClosedStrips> strips)
{
    // The crossing of a line counts as this much trench, and no piece is shorter than a tenth of that.
    private const double CrossingMetres = 1;
    private const double ShortestPieceMetres = CrossingMetres / 10;

    // A stretch is taken to be at least this long, so that shares of it stay finite.
    private const double ShortestStretchMetres = 1e-6;

    // A crossing this near to an end of the stretch goes through that end.
    private const double AtEndMetres = 1e-3;

    private readonly SegmentIndex areas = BuildIndex(all, isArea: true);
    private readonly SegmentIndex barriers = BuildIndex(all, isArea: false);

    /// <summary>Splits a stretch where it enters or leaves an area, and around each crossing of a line.</summary>
    public List<ObstaclePiece> Split(GeoPoint a, GeoPoint b)
    {
        var stretch = new Stretch(a, b, Math.Max(ShortestStretchMetres, Geodesic.Distance(a, b)));
        var crossings = FindBarrierCrossings(stretch);
        List<ObstaclePiece> pieces = [];
        double from = 0;
        foreach (double to in FindPieceEnds(stretch, crossings))
        {
            pieces.Add(Assess(stretch, from, to, crossings));
            from = to;
        }
        return pieces;
    }

    /// <summary>The first area or barrier that forbids a stretch, even one that hangs on poles; or null.</summary>
    public Obstacle? FindAcross(GeoPoint a, GeoPoint b) =>
        Split(a, b).Find(piece => piece.ForbiddenBy is not null).ForbiddenBy;

    /// <summary>The first piece of a lateral that runs along a closed road or a forbidden line, or null.</summary>
    public ObstaclePiece? FindAlong(GeoPoint a, GeoPoint b) =>
        strips.Select(strip => strip.FindAlong(a, b)).FirstOrDefault(piece => piece is not null);

    /// <summary>A lateral as one piece, with its prices averaged.</summary>
    public ObstaclePiece Summarise(GeoPoint a, GeoPoint b)
    {
        Obstacle? forbiddenBy = null;
        double factor = 0;
        double extraPerMetre = 0;
        var stretch = new Stretch(a, b, Math.Max(ShortestStretchMetres, Geodesic.Distance(a, b)));
        foreach (var piece in Split(a, b))
        {
            double share = piece.To - piece.From;
            forbiddenBy ??= piece.ForbiddenBy;
            factor += share * piece.Factor;
            extraPerMetre += stretch.BilledMetres(piece.From, piece.To) * piece.ExtraPerMetre;
        }
        forbiddenBy ??= FindAlong(a, b)?.ForbiddenBy;
        extraPerMetre /= stretch.BilledMetres(0, 1);
        return new ObstaclePiece(From: 0, To: 1, forbiddenBy, factor, extraPerMetre);
    }

    /// <summary>Each line in the index has the number of its obstacle.</summary>
    private static SegmentIndex BuildIndex(IReadOnlyList<Obstacle> all, bool isArea)
    {
        var numbers = Enumerable.Range(0, all.Count).Where(number => all[number].IsArea == isArea);
        return new SegmentIndex(numbers.SelectMany(number => all[number].Lines, (number, line) => (number, line)));
    }

    private static double DistanceToEnd(Obstacle barrier, GeoPoint place) =>
        barrier.Lines.Min(line => Math.Min(Geodesic.Distance(line[0], place), Geodesic.Distance(line[^1], place)));

    /// <summary>
    /// Crossings within a metre are one where two segments of a barrier meet, and where one barrier ends and the next
    /// begins. The strictest of them counts.
    /// </summary>
    private List<BarrierCrossing> FindBarrierCrossings(Stretch stretch)
    {
        BarrierCrossing Describe(LineCrossing crossing)
        {
            var barrier = all[crossing.Line];
            var place = stretch.A.Towards(stretch.B, crossing.Share);
            return new BarrierCrossing(barrier, crossing.Share, DistanceToEnd(barrier, place) <= CrossingMetres);
        }

        bool AreOne(BarrierCrossing first, BarrierCrossing second)
        {
            bool isOneLine = ReferenceEquals(first.Barrier, second.Barrier) || (first.IsAtItsEnd && second.IsAtItsEnd);
            return isOneLine && Math.Abs(first.Share - second.Share) * stretch.Metres <= CrossingMetres;
        }

        var found = barriers.Crossings(stretch.A, stretch.B).Select(Describe);
        List<BarrierCrossing> crossings = [];
        foreach (
            var crossing in found
                .OrderByDescending(each => each.Barrier.IsForbidden)
                .ThenByDescending(each => each.Barrier.Surcharge)
        )
        {
            if (!crossings.Exists(counted => AreOne(counted, crossing)))
                crossings.Add(crossing);
        }
        return crossings;
    }

    /// <summary>The shares at which the pieces end, in order. The last is 1.</summary>
    private List<double> FindPieceEnds(Stretch stretch, List<BarrierCrossing> crossings)
    {
        double shortestShare = ShortestPieceMetres / stretch.Metres;
        List<double> ends = [];
        double previous = 0;
        foreach (double cut in FindCuts(stretch, crossings).Order())
        {
            if (cut - previous >= shortestShare && 1 - cut >= shortestShare)
            {
                ends.Add(cut);
                previous = cut;
            }
        }
        ends.Add(1);
        return ends;
    }

    private List<double> FindCuts(Stretch stretch, List<BarrierCrossing> crossings)
    {
        var cuts = areas.Crossings(stretch.A, stretch.B).Select(crossing => crossing.Share).ToList();
        double halfCrossing = CrossingMetres / 2 / stretch.Metres;
        foreach (var crossing in crossings)
        {
            cuts.Add(crossing.Share - halfCrossing);
            cuts.Add(crossing.Share + halfCrossing);
        }
        return cuts;
    }

    private ObstaclePiece Assess(Stretch stretch, double from, double to, List<BarrierCrossing> allCrossings)
    {
        var piece = AssessAreas(stretch, from, to);
        var forbiddenBy = piece.ForbiddenBy;
        double surcharges = 0;
        foreach (var crossing in allCrossings)
        {
            bool isInPiece = crossing.Share >= from && (crossing.Share < to || to == 1);
            if (!isInPiece)
                continue;
            if (crossing.Barrier.IsForbidden)
                forbiddenBy ??= crossing.Barrier;
            surcharges += SurchargeOf(crossing, stretch);
        }
        double surchargePerMetre = surcharges == 0 ? 0 : surcharges / stretch.BilledMetres(from, to);
        return piece with { ForbiddenBy = forbiddenBy, ExtraPerMetre = surchargePerMetre + piece.ExtraPerMetre };
    }

    private ObstaclePiece AssessAreas(Stretch stretch, double from, double to)
    {
        var middle = stretch.A.Towards(stretch.B, (from + to) / 2);
        var piece = ObstaclePiece.Unobstructed with { From = from, To = to };
        foreach (int number in areas.Enclosing(middle))
            piece = piece.Meeting(all[number]);
        return piece;
    }

    /// <summary>A line through a vertex is met from both sides of it, and each side pays half.</summary>
    private static double SurchargeOf(BarrierCrossing crossing, Stretch stretch)
    {
        double surcharge = crossing.Barrier.Surcharge ?? 0;
        double metresFromEnd = Math.Min(crossing.Share, 1 - crossing.Share) * stretch.Metres;
        return metresFromEnd < AtEndMetres ? surcharge / 2 : surcharge;
    }

    private readonly record struct Stretch(GeoPoint A, GeoPoint B, double Metres)
    {
        /// <summary>
        /// A piece's length once its ends are rounded. A centimetre is a hundredth of a crossing's price.
        /// </summary>
        public double BilledMetres(double from, double to)
        {
            double metres = Geodesic.Distance(A.Towards(B, from).Rounded(), A.Towards(B, to).Rounded());
            return Math.Max(1, Units.ToMillimetres(metres)) / Units.PerMetre;
        }
    }

    private readonly record struct BarrierCrossing(Obstacle Barrier, double Share, bool IsAtItsEnd);
}
