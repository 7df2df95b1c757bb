using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Inputs.Roads;
using NetTopologySuite.Operation.Buffer;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// The routes over bridges and through tunnels. A bridge has one on each side if that can be joined to the street at
/// both ends. Otherwise, and in a tunnel, the route follows the centre line.
/// </summary>
internal sealed class Bridges(
    StreetPlan plan,
    IReadOnlyList<GroundLine> ground,
    Surroundings surroundings,
    GroundOptions options
)
{
    // A link to the street is at most this much longer than the bridge's half width.
    private const double LinkSlackMetres = 12;

    private readonly GroundRoutes routes = new(options);
    private readonly FlatIndex index = new(ground.Select(line => line.Segment));

    public List<GroundLine> ListLines()
    {
        List<GroundLine> lines = [];
        foreach (var street in plan.Streets.Where(street => street.Road is { IsEnclosed: true, IsMotorway: false }))
        {
            var sides = ListSides(street);
            lines.AddRange(sides.Count > 0 ? sides : FollowCentre(street));
        }
        return lines;
    }

    private List<GroundLine> ListSides(Street street)
    {
        bool spansTheGap = plan.IsOnGround(street.Points[0]) && plan.IsOnGround(street.Points[^1]);
        if (street.IsLane || street.Road.Level < 0 || !spansTheGap)
            return [];

        double offset = options.OffsetOf(street.Road.Profile);
        List<GroundLine> lines = [];
        foreach (double left in new[] { offset, -offset })
        {
            var curve = OffsetCurve.GetCurve(FlatShapes.Line(street.Points), left);
            var side = FlatShapes.PointsOf(curve);
            if (curve.NumGeometries != 1 || side.Length < 2)
                continue;
            if (LinkBeside(side[0], offset) is not { } first || LinkBeside(side[^1], offset) is not { } last)
                continue;
            var route = routes.Along(street.Road);
            lines.AddRange([first, .. FlatSegment.Along(side).Select(segment => new GroundLine(segment, route)), last]);
        }
        return lines;
    }

    private GroundLine? LinkBeside(FlatPoint end, double offset) =>
        Link(end, offset, link => !surroundings.CutsCarriageway(link));

    private List<GroundLine> FollowCentre(Street street)
    {
        var route = routes.Along(street.Road);
        List<GroundLine> lines = [.. street.Segments.Select(segment => new GroundLine(segment, route))];
        double offset = options.OffsetOf(street.Road.Profile);
        foreach (var fromEnd in new[] { street, street.Reversed() }.Where(each => plan.IsOnGround(each.Points[0])))
        {
            // A lane goes on from the very end, and a street's sides lie to its left and right.
            var first = fromEnd.Segments.First();
            if (index.Nearest(first.A, Linework.Tolerance) is not null)
                continue;
            var left = Link(first.A, offset, link => first.Direction.Cross(link.Direction) > 0);
            var right = Link(first.A, offset, link => first.Direction.Cross(link.Direction) < 0);
            lines.AddRange(new[] { left, right }.OfType<GroundLine>());
        }
        return lines;
    }

    private GroundLine? Link(FlatPoint end, double offset, Func<FlatSegment, bool> isAllowed)
    {
        FlatSegment LinkTo(int line) => new(end, index[line].NearestTo(end));
        if (index.Nearest(end, offset + LinkSlackMetres, line => isAllowed(LinkTo(line))) is not { } nearest)
            return null;
        return new GroundLine(LinkTo(nearest), ground[nearest].Route);
    }
}
