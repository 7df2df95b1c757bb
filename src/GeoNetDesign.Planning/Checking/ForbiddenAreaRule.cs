using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking;

/// <summary>Tests that nothing is dug inside the forbidden areas that a network lists.</summary>
internal sealed class ForbiddenAreaRule
{
    // A road may well run along an outline, or end at it.
    private const double OnOutlineMetres = 1;

    private readonly double meridian;
    private readonly Obstacles areas;
    private readonly SegmentIndex outlines;

    private ForbiddenAreaRule(List<AvoidedLine> rings, double meridian)
    {
        this.meridian = meridian;
        areas = new Obstacles([.. rings.GroupBy(ring => ring.AreaNumber).Select(ToObstacle)]);
        outlines = new SegmentIndex(rings.Select(ring => ring.Points.Around(meridian)));
    }

    public static void Check(Network network, Verifier verifier)
    {
        var rings = network.Avoided.Where(IsForbiddenRing).ToList();
        if (rings.Count == 0)
            return;

        var rule = new ForbiddenAreaRule(rings, network.Extent().Centre.X);
        foreach (var trench in network.Trenches.Where(trench => trench.IsDug))
        {
            var entered = rule.FirstAreaEntered(trench);
            verifier.Require(entered is null, "nothing is dug in a forbidden area", trench, () => entered!.Name);
        }
    }

    private static bool IsForbiddenRing(AvoidedLine line) =>
        line.Effect == ObstacleEffect.Forbidden && line.AreaNumber is not null && line.Points[0] == line.Points[^1];

    private Obstacle ToObstacle(IEnumerable<AvoidedLine> rings)
    {
        GeoPoint[][] lines = [.. rings.Select(ring => ring.Points.Around(meridian))];
        return new Obstacle(rings.First().Name, IsArea: true, lines, Factor: null, Surcharge: null);
    }

    private Obstacle? FirstAreaEntered(Trench trench)
    {
        var points = trench.Points.Around(meridian);
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            foreach (var piece in areas.Split(from, to).Where(piece => piece.ForbiddenBy is not null))
            {
                var middle = from.Towards(to, (piece.From + piece.To) / 2);
                if (outlines.Nearest(middle, OnOutlineMetres) < 0)
                    return piece.ForbiddenBy;
            }
        }
        return null;
    }
}
