using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Where a system or a shift is meant to be used. West is beyond east where it spans the date line.</summary>
internal readonly record struct AreaOfUse(double West, double South, double East, double North)
{
    public static AreaOfUse World => new(-180, -90, 180, 90);

    /// <summary>It is 0 for a point inside.</summary>
    public double DegreesOutside(GeoPoint point)
    {
        double width = East >= West ? East - West : East - West + 360;
        double halfWidth = width / 2;
        double middle = West + halfWidth;
        double eastOrWest = Math.Abs(point.Around(middle).X - middle) - halfWidth;
        double northOrSouth = Math.Max(South - point.Y, point.Y - North);
        return Math.Max(0, Math.Max(eastOrWest, northOrSouth));
    }
}
