using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Tells where a design digs in roads that are not the public's.</summary>
internal static class PrivateRoads
{
    // A trench follows its road's shape, but for rounding.
    private const double OnRoadMetres = 0.3;

    public static void Report(IEnumerable<Trench> trenches, RoadNetwork roads, Findings findings)
    {
        if (!roads.Lines.Any(line => line.IsPrivate))
            return;

        double total = 0;
        foreach (var trench in trenches.Where(trench => trench.Construction == Construction.Dig))
        {
            var stretches = PrivateStretches(trench.Points, roads).ToList();
            double metres = stretches.Sum(stretch => stretch.Metres);
            if (metres < 1)
                continue;

            total += metres;
            string message = $"{trench.Id} runs {Units.FormatLength(metres)} in a private road, and needs a wayleave.";
            findings.AddProblem(Severity.Note, message, stretches[0].Middle);
        }

        if (total > 0)
        {
            findings.Warn(
                $"{Units.FormatLength(total)} of trench lie in roads with private or no access. "
                    + "See the problems layer, "
                    + "or add \"private\" to the setting roads.closed_access to keep off them."
            );
        }
    }

    private static IEnumerable<Stretch> PrivateStretches(GeoPoint[] points, RoadNetwork roads)
    {
        for (int i = 1; i < points.Length; i++)
        {
            var middle = points[i - 1].Towards(points[i], 0.5);
            if (roads.NearestIgnoringObstacles(middle, OnRoadMetres) is { } tap && roads.LineOf(tap.Segment).IsPrivate)
                yield return new Stretch(middle, Geodesic.Distance(points[i - 1], points[i]));
        }
    }

    private readonly record struct Stretch(GeoPoint Middle, double Metres);
}
