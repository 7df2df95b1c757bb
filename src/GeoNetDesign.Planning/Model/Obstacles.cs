using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Model;

/// <summary>Tells what lies in the way of a straight stretch. It is not thread-safe.</summary>
internal sealed class Obstacles(IReadOnlyList<Obstacle> all)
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

    /// <summary>The stretch as one piece, with its prices averaged.</summary>
    public ObstaclePiece Summarise(GeoPoint a, GeoPoint b)
    {
        Obstacle? forbiddenBy = null;
        double factor = 0;
        double extraPerMetre = 0;
        foreach (var piece in Split(a, b))
        {
            double share = piece.To - piece.From;
            forbiddenBy ??= piece.ForbiddenBy;
            factor += share * piece.Factor;
            extraPerMetre += share * piece.ExtraPerMetre;
        }
        return new ObstaclePiece(From: 0, To: 1, forbiddenBy, factor, extraPerMetre);
    }

    /// <summary>Each line in the index has the number of its obstacle.</summary>
    private static SegmentIndex BuildIndex(IReadOnlyList<Obstacle> all, bool isArea)
    {
        var numbers = Enumerable.Range(0, all.Count).Where(number => all[number].IsArea == isArea);
        return new SegmentIndex(numbers.SelectMany(number => all[number].Lines, (number, line) => (number, line)));
    }

    /// <summary>Crossings of one barrier at the same metre count once, as where two of its segments meet.</summary>
    private List<BarrierCrossing> FindBarrierCrossings(Stretch stretch) =>
        barriers
            .Crossings(stretch.A, stretch.B)
            .DistinctBy(crossing => (crossing.Line, Math.Round(crossing.Share * stretch.Metres)))
            .Select(crossing => new BarrierCrossing(all[crossing.Line], crossing.Share))
            .ToList();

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
        double surchargePerMetre = surcharges / ((to - from) * stretch.Metres);
        return piece with { ForbiddenBy = forbiddenBy, ExtraPerMetre = surchargePerMetre + piece.ExtraPerMetre };
    }

    private ObstaclePiece AssessAreas(Stretch stretch, double from, double to)
    {
        var middle = stretch.A.Towards(stretch.B, (from + to) / 2);
        Obstacle? forbiddenBy = null;
        double factor = 1;
        double extraPerMetre = 0;
        foreach (int number in areas.Enclosing(middle))
        {
            var area = all[number];
            if (area.IsForbidden)
                forbiddenBy ??= area;
            factor *= area.Factor ?? 1;
            extraPerMetre += area.Surcharge ?? 0;
        }
        return new ObstaclePiece(from, to, forbiddenBy, factor, extraPerMetre);
    }

    /// <summary>A line through a vertex is met from both sides of it, and each side pays half.</summary>
    private static double SurchargeOf(BarrierCrossing crossing, Stretch stretch)
    {
        double surcharge = crossing.Barrier.Surcharge ?? 0;
        double metresFromEnd = Math.Min(crossing.Share, 1 - crossing.Share) * stretch.Metres;
        return metresFromEnd < AtEndMetres ? surcharge / 2 : surcharge;
    }

    private readonly record struct Stretch(GeoPoint A, GeoPoint B, double Metres);

    private readonly record struct BarrierCrossing(Obstacle Barrier, double Share);
}
