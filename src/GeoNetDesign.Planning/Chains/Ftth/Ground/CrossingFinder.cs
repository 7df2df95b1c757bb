using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Finds where a carriageway may be crossed: square to it, from a route on one side to one on the other.
/// </summary>
/// <param name="ground">The sides and lanes.</param>
/// <param name="surroundings">What is crossed, and what is in the way.</param>
/// <param name="options">The widths, the spacing and the prices.</param>
internal sealed class CrossingFinder(IReadOnlyList<GroundLine> ground, Surroundings surroundings, GroundOptions options)
{
    // A crossing may be this much longer on either hand than its street is wide, to pass a second carriageway.
    private const double SecondCarriagewayMetres = 20;

    // Each end meets a route that runs about along the street, and not round a corner.
    private const double LeastAlignment = 0.85;

    // Where a place will not do, it is tried so many times, each a step further from the junction.
    private const int Tries = 5;
    private const double StepMetres = 2.5;
    private const double SamePlaceMetres = 6;

    // A crossing this near to a street corner starts from there, so that the trench runs straight on.
    private const double CornerMetres = 3;

    private const double BoreSpacingMetres = 100;
    private const double BoreReachMetres = 70;

    private readonly FlatIndex index = new(ground.Select(line => line.Segment));
    private readonly FlatIndex corners = new(FindCorners(ground));
    private readonly GroundRoutes routes = new(options);

    public List<GroundLine> Find(StreetPlan plan, SearchBudget budget)
    {
        Street[] streets = [.. plan.Streets.Where(street => street.HasSides)];
        var acrossStreets = Trials.All(streets.Length, budget, street => AcrossStreet(streets[street]));
        var bores = surroundings.Carriageways.Where(road => road.IsBarrier).SelectMany(UnderBarrier);
        FlatSegment[] found = [.. acrossStreets.SelectMany(crossings => crossings), .. bores];

        // Both halves of a dual carriageway find the same crossings.
        var middles = new VertexPool(SamePlaceMetres);
        var distinct = found.DistinctBy(crossing => middles.Add(plan.Map.ToDegrees(crossing.Middle)));
        return [.. WithoutTangles([.. distinct.OrderBy(crossing => crossing.Length)]).Select(Price)];
    }

    /// <summary>Two bores cannot be joined under the road, so of two that meet only the first stays.</summary>
    private static IEnumerable<FlatSegment> WithoutTangles(FlatSegment[] crossings)
    {
        var all = new FlatIndex(crossings);
        bool[] stays = new bool[crossings.Length];
        for (int crossing = 0; crossing < crossings.Length; crossing++)
            stays[crossing] = !all.Crossings(crossings[crossing]).Exists(other => stays[other.Line]);
        return crossings.Where((_, crossing) => stays[crossing]);
    }

    private static IEnumerable<FlatPoint> FindCorners(IReadOnlyList<GroundLine> ground)
    {
        var pairs = ground.Zip(ground.Skip(1), (first, second) => new[] { first.Segment, second.Segment });
        return pairs
            .Where(pair => pair[0].B == pair[1].A && pair[0].AlignmentWith(pair[1]) < LeastAlignment / 2)
            .Select(pair => pair[0].B);
    }

    private FlatSegment FromCorner(FlatSegment crossing)
    {
        FlatPoint? CornerAt(FlatPoint end) =>
            corners.Nearest(end, CornerMetres) is { } corner ? corners[corner].A : null;
        FlatPoint Moved(FlatPoint end, FlatPoint step) =>
            index[index.Nearest(end + step, double.PositiveInfinity)!.Value].NearestTo(end + step);

        var from = CornerAt(crossing.A);
        var to = CornerAt(crossing.B);
        if ((from - crossing.A ?? to - crossing.B) is not { } shift)
            return crossing;
        var moved = new FlatSegment(from ?? Moved(crossing.A, shift), to ?? Moved(crossing.B, shift));
        bool crossesTheSame =
            surroundings.CentreLines.Crossings(moved).Count == surroundings.CentreLines.Crossings(crossing).Count;
        return crossesTheSame && moved.AlignmentWith(crossing) >= LeastAlignment && !surroundings.IsUnderBuilding(moved)
            ? moved
            : crossing;
    }

    private GroundLine Price(FlatSegment crossing)
    {
        var crossed = surroundings
            .CentreLines.Crossings(crossing)
            .Select(each => surroundings.CarriagewayOf(each.Line).Class);
        return new GroundLine(
            crossing,
            routes.Crossing(crossed.DefaultIfEmpty(RoadClass.Minor).Max(), crossing.Length)
        );
    }

    private List<FlatSegment> AcrossStreet(Street street)
    {
        double offset = options.OffsetOf(street.Road.Profile);
        double length = street.Length;
        double first = Math.Min(offset + 1, length / 2);
        int gaps = (int)Math.Ceiling((length - 2 * first) / options.CrossingSpacingMetres);

        List<FlatSegment> crossings = [];
        for (int place = 0; place <= gaps; place++)
        {
            double along = first + (length - 2 * first) * place / Math.Max(1, gaps);
            double step = along <= length / 2 ? StepMetres : -StepMetres;
            var tried = Enumerable
                .Range(0, Tries)
                .Select(each => along + each * step)
                .Where(each => each > 0 && each < length);
            var found = tried.Select(each =>
                Across(street.StepAt(each), offset + SecondCarriagewayMetres, LeastAlignment)
            );
            crossings.AddRange(found.OfType<FlatSegment>().Take(1).Select(FromCorner));
        }
        return crossings;
    }

    /// <summary>A motorway or railway is bored under wherever there is a route on both hands.</summary>
    private IEnumerable<FlatSegment> UnderBarrier(Carriageway barrier)
    {
        var line = new Street(new RoadLine([]), surroundings.Map.ToMetres(barrier.Points));
        double length = line.Length;
        for (double along = Math.Min(length, BoreSpacingMetres) / 2; along < length; along += BoreSpacingMetres)
        {
            if (Across(line.StepAt(along), BoreReachMetres, leastAlignment: 0) is { } bore)
                yield return bore;
        }
    }

    private FlatSegment? Across(FlatSegment step, double reach, double leastAlignment)
    {
        FlatPoint? FirstRoute(FlatPoint direction)
        {
            var ray = new FlatSegment(step.A, step.A + direction * reach);
            if (index.Crossings(ray) is not [var first, ..] || index[first.Line].AlignmentWith(step) < leastAlignment)
                return null;
            return ray.At(first.Share);
        }

        var left = step.Direction.Left();
        if (FirstRoute(left) is not { } from || FirstRoute(left * -1) is not { } to)
            return null;
        var crossing = new FlatSegment(from, to);
        bool endsOnBarrier = surroundings.IsOnBarrier(from) || surroundings.IsOnBarrier(to);
        return crossing.Length < 1 || endsOnBarrier || surroundings.IsUnderBuilding(crossing) ? null : crossing;
    }
}
