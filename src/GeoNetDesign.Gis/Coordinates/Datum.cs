using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Where a system or a shift is meant to be used. West is beyond east where it spans the date line.</summary>
internal readonly record struct Area(double West, double South, double East, double North)
{
    public static Area World => new(-180, -90, 180, 90);

    /// <summary>How many degrees outside the area a point lies; 0 inside.</summary>
    public double Outside(GeoPoint point)
    {
        double halfWidth = (East >= West ? East - West : East - West + 360) / 2,
            middle = West + halfWidth;
        return Math.Max(
            0,
            Math.Max(Math.Abs(point.Around(middle).X - middle) - halfWidth, Math.Max(South - point.Y, point.Y - North))
        );
    }
}

/// <summary>A Helmert shift to WGS 84 in the position-vector convention: metres, arc seconds and parts per million.</summary>
internal sealed record DatumShift(double Accuracy, Area Area, double[] Parameters)
{
    public static DatumShift None { get; } = new(0, Area.World, new double[7]);

    public GeoPoint Apply(GeoPoint point, Ellipsoid from)
    {
        const double ArcSecond = Geodesic.Degree / 3600;
        var p = Parameters;
        if (!p.AsSpan().ContainsAnyExcept(0) && from.IsLike(Ellipsoid.Wgs84))
            return point;
        var (x, y, z) = from.ToGeocentric(point);
        double rx = p[3] * ArcSecond,
            ry = p[4] * ArcSecond,
            rz = p[5] * ArcSecond,
            scale = 1 + p[6] * 1e-6;
        return Ellipsoid.Wgs84.FromGeocentric(
            p[0] + scale * (x - rz * y + ry * z),
            p[1] + scale * (rz * x + y - rx * z),
            p[2] + scale * (-ry * x + rx * y + z)
        );
    }
}

/// <summary>A datum with its known shifts to WGS 84; it has none if it cannot be tied to the Earth.</summary>
internal sealed record Datum(string Name, Ellipsoid Ellipsoid, DatumShift[] Shifts)
{
    public static Datum Wgs84 { get; } = new("WGS 84", Ellipsoid.Wgs84, [DatumShift.None]);

    /// <summary>The most accurate shift made for the place, as PROJ chooses, or else the one made for the nearest area.</summary>
    public DatumShift ShiftAt(GeoPoint point)
    {
        var best = Shifts[0];
        for (int i = 1; i < Shifts.Length; i++)
        {
            if (
                (Shifts[i].Area.Outside(point), Shifts[i].Accuracy).CompareTo((best.Area.Outside(point), best.Accuracy))
                < 0
            )
                best = Shifts[i];
        }
        return best;
    }
}
