using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking;

/// <summary>
/// Tests that no trench is dug along a forbidden trench, or along a forbidden line of the obstacles. It has no roads to
/// tell a closed one from a river, so it leaves alone what crosses a line or merely runs near it.
/// </summary>
internal sealed class ForbiddenLineRule
{
    // A trench this close to a line is on it. A lateral keeps a metre off, less what it is moved to meet a vertex.
    private const double OnLineMetres = 0.1;
    private const double LateralOnLineMetres = 0.4;

    // Lines that meet at a slant overlap by so much.
    private const double TouchingMetres = 3;

    // A road that a much longer line follows for less than this is not closed by it.
    private const double PassingMetres = 40;

    private readonly double meridian;
    private readonly List<ForbiddenLine> lines;
    private readonly SegmentIndex index;

    private ForbiddenLineRule(List<ForbiddenLine> lines, double meridian)
    {
        this.lines = lines;
        this.meridian = meridian;
        index = new SegmentIndex(lines.Select(line => line.Points.Around(meridian)));
    }

    public static void Check(Network network, Verifier verifier)
    {
        // The ground beside a forbidden lease may be dug.
        var trenches = network.ForbiddenTrenches.Where(trench => trench.Construction != Construction.Leased);
        var avoided = network.Avoided.Where(line => line.Effect == ObstacleEffect.Forbidden && line.AreaNumber is null);
        List<ForbiddenLine> lines =
        [
            .. trenches.Select(trench => new ForbiddenLine(trench.Id, trench.Points)),
            .. avoided.Select(line => new ForbiddenLine(line.Name, line.Points)),
        ];
        if (lines.Count == 0)
            return;

        // A lock is the planner's own word on that very trench.
        var rule = new ForbiddenLineRule(lines, network.Extent().Centre.X);
        foreach (var trench in network.Trenches.Where(trench => trench.IsDug && !trench.IsLocked))
        {
            var followed = rule.FindFollowed(trench);
            verifier.Require(followed is null, "nothing is dug along a forbidden line", trench, () => followed!.Name);
        }
    }

    private ForbiddenLine? FindFollowed(Trench trench)
    {
        foreach (var (number, metres) in MeasureOverlaps(trench))
        {
            var line = lines[number];
            bool isPassing = !trench.IsToSite && metres <= Math.Min(PassingMetres, Geodesic.Length(line.Points) / 2);
            if (metres > TouchingMetres && !isPassing)
                return line;
        }
        return null;
    }

    /// <summary>By line, the metres of the trench that lie on it.</summary>
    private Dictionary<int, double> MeasureOverlaps(Trench trench)
    {
        double within = trench.IsToSite ? LateralOnLineMetres : OnLineMetres;
        var points = trench.Points.Around(meridian);
        Dictionary<int, double> metresByLine = [];
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            foreach (var overlap in index.Beside(from, to, within))
            {
                double metres = overlap.Share * Geodesic.Distance(from, to);
                metresByLine[overlap.Line] = metresByLine.GetValueOrDefault(overlap.Line) + metres;
            }
        }
        return metresByLine;
    }

    private sealed record ForbiddenLine(string Name, GeoPoint[] Points);
}
