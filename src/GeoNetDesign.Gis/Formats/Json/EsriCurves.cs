using System.Text.Json;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Replaces the curves of Esri JSON by short straight segments. Each curve lists its end first.</summary>
internal static class EsriCurves
{
    private const int BezierSteps = 45;

    // An arc lists its end, its centre and then these. A circle may leave out the last three.
    private const int IsMinorAt = 2;
    private const int IsClockwiseAt = 3;
    private const int RotationAt = 4;
    private const int AxisRatioAt = 6;

    /// <summary>The points after the start, up to and with the curve's end.</summary>
    /// <exception cref="FormatException">It is no curve.</exception>
    public static IEnumerable<GeoPoint> Follow(GeoPoint start, JsonElement curve)
    {
        if (curve.Member("c").Items().ToArray() is [var end, var middle])
            return CircularArcs.Linearise([start, ToPoint(middle), ToPoint(end)]).Skip(1);
        if (curve.Member("b").Items().ToArray() is [var last, var first, var second])
            return FollowBezier(start, ToPoint(first), ToPoint(second), ToPoint(last));
        if (curve.Member("a").Items().ToArray() is { Length: > IsClockwiseAt } arc)
            return FollowEllipse(start, arc);
        throw new FormatException("one of its curves is not an arc or a Bézier curve");
    }

    private static GeoPoint ToPoint(JsonElement position) => GeoJsonGeometry.ParsePoint(position);

    /// <summary>This is de Casteljau's construction.</summary>
    private static IEnumerable<GeoPoint> FollowBezier(GeoPoint start, GeoPoint first, GeoPoint second, GeoPoint end)
    {
        for (int step = 1; step < BezierSteps; step++)
        {
            double share = (double)step / BezierSteps;
            var between = first.Towards(second, share);
            var early = start.Towards(first, share).Towards(between, share);
            var late = between.Towards(second.Towards(end, share), share);
            yield return early.Towards(late, share);
        }
        yield return end;
    }

    private static IEnumerable<GeoPoint> FollowEllipse(GeoPoint start, JsonElement[] arc)
    {
        var end = ToPoint(arc[0]);
        double rotation = arc.ElementAtOrDefault(RotationAt).AsNumber() ?? 0;
        double axisRatio = arc.ElementAtOrDefault(AxisRatioAt).AsNumber() ?? 1;
        var ellipse = new Ellipse(ToPoint(arc[1]), rotation, axisRatio);
        var from = ellipse.ToCircle(start);
        double startAngle = Math.Atan2(from.Y, from.X);
        var to = ellipse.ToCircle(end);
        double sweep = Sweep(Math.Atan2(to.Y, to.X) - startAngle, arc);
        if (!double.IsFinite(sweep))
            throw new FormatException("one of its arcs has no width");

        double radius = double.Hypot(from.X, from.Y);
        int steps = CircularArcs.StepsFor(sweep);
        for (int step = 1; step < steps; step++)
        {
            var (sin, cos) = Math.SinCos(startAngle + sweep * step / steps);
            yield return ellipse.FromCircle(new GeoPoint(radius * cos, radius * sin));
        }
        yield return end;
    }

    /// <summary>The angle turned through, anticlockwise. A major arc that ends at its start is a full turn.</summary>
    private static double Sweep(double turn, JsonElement[] arc)
    {
        double direction = IsSet(arc[IsClockwiseAt]) ? -1 : 1;
        if (turn == 0 && IsSet(arc[IsMinorAt]))
            return 0;
        return turn * direction > 0 ? turn : turn + direction * Math.Tau;
    }

    private static bool IsSet(JsonElement flag) => flag.ValueKind == JsonValueKind.True || flag.AsNumber() == 1;

    /// <summary>Turned back by its rotation and stretched across, an ellipse is a circle around the origin.</summary>
    private sealed record Ellipse(GeoPoint Centre, double Rotation, double AxisRatio)
    {
        public GeoPoint ToCircle(GeoPoint point)
        {
            var level = Rotate(new GeoPoint(point.X - Centre.X, point.Y - Centre.Y), -Rotation);
            return level with { Y = level.Y / AxisRatio };
        }

        public GeoPoint FromCircle(GeoPoint point)
        {
            var offset = Rotate(point with { Y = point.Y * AxisRatio }, Rotation);
            return new GeoPoint(Centre.X + offset.X, Centre.Y + offset.Y);
        }

        private static GeoPoint Rotate(GeoPoint point, double angle)
        {
            var (sin, cos) = Math.SinCos(angle);
            return new GeoPoint(point.X * cos - point.Y * sin, point.X * sin + point.Y * cos);
        }
    }
}
