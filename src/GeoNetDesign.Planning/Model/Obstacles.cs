using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Model;

/// <summary>
/// An area or a line to keep out of. Without a factor or a surcharge it is forbidden. A surcharge is for each metre in an area or along a
/// line, and for each crossing of a line.
/// </summary>
internal sealed record Obstacle(string Name, bool IsArea, GeoPoint[][] Lines, double? Factor, double? Surcharge)
{
    public bool IsForbidden => Factor is null && Surcharge is null;

    /// <summary>A forbidden square of a metre.</summary>
    public static Obstacle At(string name, GeoPoint place)
    {
        var (west, south, east, north) = LocalPlane.At(place.Y).Around(Box.Of(place, place), 0.5);
        return new(
            name,
            true,
            [
                [new(west, south), new(east, south), new(east, north), new(west, north), new(west, south)],
            ],
            null,
            null
        );
    }
}

/// <summary>A part of a straight stretch, from one share of its length to another, and what digging it meets.</summary>
internal readonly record struct Piece(
    double From,
    double To,
    Obstacle? ForbiddenBy,
    double Factor,
    double ExtraPerMetre
);

/// <summary>Tells what lies in the way of a straight stretch. Not thread-safe.</summary>
internal sealed class Obstacles(IReadOnlyList<Obstacle> all)
{
    // A crossing is this many metres of trench, and nothing shorter than a tenth of it counts.
    private const double Crossing = 1;

    private readonly SegmentIndex areas = IndexOf(all, areas: true),
        barriers = IndexOf(all, areas: false);

    public List<Piece> Split(GeoPoint a, GeoPoint b)
    {
        double metres = Math.Max(1e-6, Geodesic.Distance(a, b)),
            half = Crossing / 2 / metres,
            least = Crossing / 10 / metres;
        var crossed = barriers
            .Crossings(a, b)
            .DistinctBy(crossing => (crossing.Line, Math.Round(crossing.Share * metres)))
            .ToList();
        List<double> cuts = [0];
        foreach (
            double cut in areas
                .Crossings(a, b)
                .Select(crossing => crossing.Share)
                .Concat(crossed.SelectMany(crossing => new[] { crossing.Share - half, crossing.Share + half }))
                .Order()
        )
        {
            if (cut - cuts[^1] >= least && 1 - cut >= least)
                cuts.Add(cut);
        }
        return [.. cuts.Zip(cuts.Skip(1).Append(1), (from, to) =>
            {
                var inside = areas.Around(a.Towards(b, (from + to) / 2)).Select(area => all[area]).ToList();
                var here = crossed
                    .Where(crossing => crossing.Share >= from && (crossing.Share < to || to == 1))
                    .ToList();

                // A line through a vertex is met from both sides of it, and each pays half.
                double extra =
                    here.Sum(crossing =>
                        all[crossing.Line].Surcharge.GetValueOrDefault()
                        * (Math.Min(crossing.Share, 1 - crossing.Share) * metres < 1e-3 ? 0.5 : 1)
                    ) / ((to - from) * metres);
                return new Piece(
                    from,
                    to,
                    inside
                        .Concat(here.Select(crossing => all[crossing.Line]))
                        .FirstOrDefault(obstacle => obstacle.IsForbidden),
                    inside.Aggregate(1.0, (factor, area) => factor * (area.Factor ?? 1)),
                    extra + inside.Sum(area => area.Surcharge ?? 0)
                );
            })];
    }

    /// <summary>The stretch as one piece, with its prices averaged.</summary>
    public Piece Summed(GeoPoint a, GeoPoint b)
    {
        var pieces = Split(a, b);
        return new(
            0,
            1,
            pieces.Find(piece => piece.ForbiddenBy is not null).ForbiddenBy,
            pieces.Sum(piece => (piece.To - piece.From) * piece.Factor),
            pieces.Sum(piece => (piece.To - piece.From) * piece.ExtraPerMetre)
        );
    }

    private static SegmentIndex IndexOf(IReadOnlyList<Obstacle> all, bool areas) =>
        new(
            all.Index()
                .Where(each => each.Item.IsArea == areas)
                .SelectMany(each => each.Item.Lines.Select(line => (each.Index, line)))
        );
}
