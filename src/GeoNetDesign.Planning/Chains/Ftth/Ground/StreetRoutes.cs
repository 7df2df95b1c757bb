using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Turns centre lines into the network of sides, lanes, bridges and crossings.</summary>
internal static class StreetRoutes
{
    // Surveyed footways often stop just short of each other.
    private const double FootwaySnapMetres = 1;

    public static RoadNetwork Build(
        StreetPlan plan,
        Surroundings surroundings,
        Footways? footways,
        GroundOptions options,
        SearchBudget budget
    )
    {
        var sides = new StreetSides(plan, surroundings.Buildings, options, budget);
        var lanes = ListLanes(plan, sides, options);
        List<GroundLine> ground = [.. footways?.Replace(sides, lanes) ?? sides.Lines, .. lanes];
        if (ground.Count == 0)
            throw new InputException(
                "The roads are all motorways, bridges or tunnels. Add the streets that the premises lie on."
            );

        var bridges = new Bridges(plan, ground, surroundings, options).ListLines();
        var crossings = new CrossingFinder(ground, surroundings, options).Find(plan, budget);
        var lines = JoinUp([.. ground, .. bridges, .. crossings], plan.Map);
        var network = RoadNetwork.Join(lines, footways is null ? 0 : FootwaySnapMetres, atCrossings: true, budget);
        return CrossingMarker.Mark(network, surroundings, options);
    }

    /// <summary>A lane has one line, which ends at the side of the street that it leaves.</summary>
    private static List<GroundLine> ListLanes(StreetPlan plan, StreetSides sides, GroundOptions options)
    {
        var routes = new GroundRoutes(options);
        List<GroundLine> lines = [];
        foreach (var lane in plan.Streets.Where(street => street.IsLane && !street.Road.IsEnclosed))
        {
            var route = routes.Along(lane.Road);
            lines.AddRange(lane.Segments.SelectMany(sides.Outside).Select(piece => new GroundLine(piece, route)));
        }
        return lines;
    }

    /// <summary>Makes one line of each series of pieces that follow on from each other on the same route.</summary>
    private static List<RoadLine> JoinUp(List<GroundLine> pieces, FlatMap map)
    {
        List<RoadLine> lines = [];
        List<FlatPoint> points = [];
        foreach (var (number, piece) in pieces.Index())
        {
            if (points.Count == 0)
                points.Add(piece.Segment.A);
            points.Add(piece.Segment.B);
            bool goesOn =
                number + 1 < pieces.Count
                && ReferenceEquals(pieces[number + 1].Route, piece.Route)
                && pieces[number + 1].Segment.A == piece.Segment.B;
            if (goesOn)
                continue;
            lines.Add(piece.Route with { Points = map.ToDegrees(points) });
            points.Clear();
        }
        return lines;
    }
}
