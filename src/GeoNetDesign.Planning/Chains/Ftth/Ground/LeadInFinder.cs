using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Finds the lead-ins that premises may choose from: one from each street nearby. Safe on several threads.
/// </summary>
internal sealed class LeadInFinder(Frontages frontages, PointPremises points, Surroundings surroundings)
{
    private const int MostLeadIns = 3;
    private const int MostFrontagesTried = 30;

    // Another street counts if it is at most this much further than the nearest, and lies in another direction.
    private const double DetourMetres = 15;
    private const double SameDirection = 0.6;

    // A lead-in aims at the middle of its building, unless a corner is this much nearer.
    private const double CornerSavingMetres = 3;
    private const double FromCornerMetres = 1.5;

    // The cosine of the angle at which a lead-in from another street leaves it: about square.
    private const double MostSlant = 0.1;

    // To pass the house in front, a lead-in may leave the street so many metres further along.
    private static readonly double[] Sidesteps = [7, -7, 14, -14];

    /// <summary>The shortest comes first. There are none if no way is clear.</summary>
    /// <param name="premises">Where they lead.</param>
    /// <param name="nearestMetres">From its place to the nearest route.</param>
    public List<Branch> Find(Destination premises, double nearestMetres)
    {
        var index = frontages.Index;
        var near = index.Near(premises.Place, nearestMetres + 2 * DetourMetres);
        var tried = near.OrderBy(frontage => index[frontage].DistanceTo(premises.Place)).Take(MostFrontagesTried);
        var offers = tried.SelectMany(frontage => LinesFrom(frontage, premises)).OrderBy(offer => offer.Weight);

        List<Offer> chosen = [];
        foreach (var offer in offers)
        {
            if (chosen.Count == MostLeadIns || (chosen.Count > 0 && offer.Weight > chosen[0].Weight + DetourMetres))
                break;
            if (IsAnother(offer, chosen) && frontages.IsClear(offer.Line) && !points.AreInTheWay(offer.Line))
                chosen.Add(offer);
        }
        if (chosen.Count == 0 && WayRound.Find(premises, nearestMetres, frontages, surroundings.Buildings) is { } bent)
            return [bent];
        return chosen.ConvertAll(offer => new Branch(
            frontages.SegmentOf(offer.Frontage),
            [offer.Line.A, offer.Line.B]
        ));
    }

    private IEnumerable<Offer> LinesFrom(int frontage, Destination premises)
    {
        var street = frontages.Index[frontage];
        var toMiddle = premises.LineFrom(street.NearestTo(premises.Place));
        yield return new Offer(frontage, toMiddle, toMiddle.Length);
        if (premises.Walls.Count == 0)
        {
            foreach (double aside in Sidesteps)
            {
                var slanting = premises.LineFrom(street.NearestTo(premises.Place + street.Direction * aside));
                yield return new Offer(frontage, slanting, slanting.Length);
            }
            yield break;
        }
        var shortest = premises.Walls.Select(ClearOfCorners).Select(street.ShortestLineTo).MinBy(line => line.Length);
        yield return new Offer(frontage, shortest, shortest.Length + CornerSavingMetres);
    }

    private static FlatSegment ClearOfCorners(FlatSegment wall)
    {
        double share = Math.Min(0.5, FromCornerMetres / wall.Length);
        return new FlatSegment(wall.At(share), wall.At(1 - share));
    }

    private bool IsAnother(Offer offer, List<Offer> chosen)
    {
        if (chosen.Count == 0)
            return true;
        bool isSquare = offer.Line.AlignmentWith(frontages.Index[offer.Frontage]) <= MostSlant;
        return isSquare && chosen.TrueForAll(other => other.Line.Direction.Dot(offer.Line.Direction) < SameDirection);
    }

    /// <summary>A straight line from a frontage, and the length that it counts as.</summary>
    private readonly record struct Offer(int Frontage, FlatSegment Line, double Weight);
}
