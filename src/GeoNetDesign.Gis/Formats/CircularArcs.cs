using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Replaces circular arcs by short straight segments.</summary>
internal static class CircularArcs
{
    private const double MaxStepRadians = 2 * Geodesic.Degree;
    private const double CollinearTolerance = 1e-6;

    /// <summary>Each arc runs through three points, of which the last is the start of the next arc.</summary>
    public static GeoPoint[] Linearise(GeoPoint[] arcs)
    {
        if (arcs.Length == 0)
            return [];
        List<GeoPoint> line = [arcs[0]];
        for (int i = 0; i + 2 < arcs.Length; i += 2)
        {
            var start = arcs[i];
            var middle = arcs[i + 1];
            var end = arcs[i + 2];
            if (FitArc(start, middle, end) is { } arc)
                AddInnerPoints(start, arc, line);
            else
                line.Add(middle);
            line.Add(end);
        }
        return [.. line];
    }

    /// <summary>How many segments an arc needs that turns through so many radians.</summary>
    public static int StepsFor(double sweep) => Math.Max(2, (int)Math.Ceiling(Math.Abs(sweep) / MaxStepRadians));

    /// <summary>Returns null if the points lie on a straight line, or too far apart to compute with.</summary>
    private static Arc? FitArc(GeoPoint start, GeoPoint middle, GeoPoint end)
    {
        var toMiddle = new Offset(middle.X - start.X, middle.Y - start.Y);
        var toEnd = new Offset(end.X - start.X, end.Y - start.Y);

        // A full circle is given by its start and the point opposite.
        if (start == end)
            return new Arc(new Offset(toMiddle.X / 2, toMiddle.Y / 2), Sweep: Math.Tau);

        // The turn is positive where the arc runs anticlockwise.
        double turn = 2 * (toMiddle.X * toEnd.Y - toMiddle.Y * toEnd.X);
        bool isCurved = Math.Abs(turn) > CollinearTolerance * (toMiddle.LengthSquared + toEnd.LengthSquared);
        if (!isCurved)
            return null;
        var toCentre = Circumcentre(toMiddle, toEnd, turn);
        return double.IsFinite(toCentre.LengthSquared) ? new Arc(toCentre, Sweep(toCentre, toEnd, turn)) : null;
    }

    private static Offset Circumcentre(Offset toMiddle, Offset toEnd, double turn)
    {
        double x = (toEnd.Y * toMiddle.LengthSquared - toMiddle.Y * toEnd.LengthSquared) / turn;
        double y = (toMiddle.X * toEnd.LengthSquared - toEnd.X * toMiddle.LengthSquared) / turn;
        return new Offset(x, y);
    }

    private static double Sweep(Offset toCentre, Offset toEnd, double turn)
    {
        double endAngle = Math.Atan2(toEnd.Y - toCentre.Y, toEnd.X - toCentre.X);
        double sweep = endAngle - StartAngle(toCentre);
        return Math.Sign(sweep) == Math.Sign(turn) ? sweep : sweep + Math.CopySign(Math.Tau, turn);
    }

    private static double StartAngle(Offset toCentre) => Math.Atan2(-toCentre.Y, -toCentre.X);

    private static void AddInnerPoints(GeoPoint start, Arc arc, List<GeoPoint> line)
    {
        var centre = new GeoPoint(start.X + arc.ToCentre.X, start.Y + arc.ToCentre.Y);
        double radius = double.Hypot(arc.ToCentre.X, arc.ToCentre.Y);
        double startAngle = StartAngle(arc.ToCentre);
        int steps = StepsFor(arc.Sweep);
        for (int step = 1; step < steps; step++)
        {
            var (sin, cos) = Math.SinCos(startAngle + arc.Sweep * step / steps);
            line.Add(new GeoPoint(centre.X + radius * cos, centre.Y + radius * sin));
        }
    }

    /// <summary>A position relative to the start of an arc.</summary>
    private readonly record struct Offset(double X, double Y)
    {
        public double LengthSquared => X * X + Y * Y;
    }

    /// <summary>The sweep is in radians, anticlockwise.</summary>
    private readonly record struct Arc(Offset ToCentre, double Sweep);
}
