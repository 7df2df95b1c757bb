using System.Numerics;
using GeoNetDesign.Gis.Geometry;
using static GeoNetDesign.Gis.Geometry.Geodesic;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Inverse projections that go through the isometric latitude.</summary>
internal static class ConformalProjections
{
    /// <summary>Krüger's series, which stays within millimetres where a whole country is kept in one zone.</summary>
    public static Unproject TransverseMercator(CrsDefinition d)
    {
        var shape = d.Datum.Ellipsoid;
        double n = shape.Flattening / (2 - shape.Flattening),
            n2 = n * n,
            n3 = n2 * n,
            n4 = n3 * n,
            meridian = d["lon_0"];
        double radius = d["k"] * shape.Radius / (1 + n) * (1 + n2 / 4 + n4 / 64);
        double[] forward =
        [
            n / 2 - 2 * n2 / 3 + 5 * n3 / 16 + 41 * n4 / 180,
            13 * n2 / 48 - 3 * n3 / 5 + 557 * n4 / 1440,
            61 * n3 / 240 - 103 * n4 / 140,
        ];
        double[] back =
        [
            n / 2 - 2 * n2 / 3 + 37 * n3 / 96 - n4 / 360,
            n2 / 48 + n3 / 15 - 437 * n4 / 1440,
            17 * n3 / 480 - 37 * n4 / 840,
        ];
        double conformal = Math.Atan(Math.Sinh(shape.Isometric(d["lat_0"] * Degree)));
        double origin = conformal + Series(forward, conformal).Real;
        return (east, north) =>
        {
            var plane = new Complex(north / radius + origin, east / radius);
            if (Math.Abs(plane.Real) > Math.PI || Math.Abs(plane.Imaginary) > 1.5)
                return new GeoPoint(double.NaN, double.NaN);
            var sphere = plane - Series(back, plane);
            double across = Math.Sinh(sphere.Imaginary),
                along = Math.Cos(sphere.Real);
            return Place(
                shape,
                meridian,
                Math.Atan2(across, along),
                Math.Asinh(Math.Sin(sphere.Real) / double.Hypot(across, along))
            );
        };
    }

    public static Unproject LambertConic(CrsDefinition d)
    {
        var shape = d.Datum.Ellipsoid;
        double first = d["lat_1"] * Degree,
            second = d.Parameters.GetValueOrDefault("lat_2", d["lat_1"]) * Degree,
            meridian = d["lon_0"];
        double cone =
            Math.Abs(first - second) < 1e-10
                ? Math.Sin(first)
                : Math.Log(Parallel(shape, first) / Parallel(shape, second))
                    / (shape.Isometric(second) - shape.Isometric(first));
        double equator = d["k"] * Parallel(shape, first) / cone * Math.Exp(cone * shape.Isometric(first));
        double origin =
            Math.Abs(d["lat_0"]) == 90 ? 0 : equator * Math.Exp(-cone * shape.Isometric(d["lat_0"] * Degree));
        return (east, north) =>
        {
            double x = east / equator,
                y = (origin - north) / equator;
            return Place(shape, meridian, Math.Atan2(x, y) / cone, -Math.Log(double.Hypot(x, y)) / cone);
        };
    }

    public static Unproject Mercator(CrsDefinition d, Ellipsoid shape)
    {
        double radius = d["k"] * Parallel(shape, d["lat_ts"] * Degree),
            meridian = d["lon_0"];
        return (east, north) => Place(shape, meridian, east / radius, north / radius);
    }

    /// <summary>Hotine's projection, in the letters of EPSG's guidance note 7-2. The Swiss and Hungarian grids are the case of 90°.</summary>
    public static Unproject ObliqueMercator(CrsDefinition d, double azimuth, double skew)
    {
        var shape = d.Datum.Ellipsoid;
        var (sin, cos) = Math.SinCos(d["lat_0"] * Degree);
        double e2 = shape.Eccentricity2,
            w = 1 - e2 * sin * sin,
            b = Math.Sqrt(1 + e2 * Math.Pow(cos, 4) / (1 - e2));
        double radius = shape.Radius * d["k"] * Math.Sqrt(1 - e2) / w,
            bigD = Math.Max(1, b * Math.Sqrt((1 - e2) / w) / cos);
        double g = Math.CopySign(Math.Sqrt(bigD * bigD - 1), sin),
            logH = Math.Asinh(g) - b * shape.Isometric(d["lat_0"] * Degree);
        double gamma = Math.Asin(Math.Sin(azimuth * Degree) / bigD);
        double meridian = d["lon_0"] - Math.Asin(Math.Clamp(g * Math.Tan(gamma), -1, 1)) / b / Degree;
        double centre = d["no_uoff"] == 1 ? 0 : Math.Atan2(g, Math.Abs(Math.Cos(azimuth * Degree)));
        var (sinSkew, cosSkew) = Math.SinCos(skew * Degree);
        var (sinGamma, cosGamma) = Math.SinCos(gamma);
        return (east, north) =>
        {
            double across = (north * sinSkew - east * cosSkew) / radius,
                s = Math.Sinh(across);
            var (v, along) = Math.SinCos((north * cosSkew + east * sinSkew) / radius + centre);
            double u = (v * cosGamma + s * sinGamma) / Math.Cosh(across);
            return Place(
                shape,
                meridian,
                -Math.Atan2(s * cosGamma - v * sinGamma, along) / b,
                (Math.Atanh(u) - logH) / b
            );
        };
    }

    public static Unproject PolarStereographic(CrsDefinition d)
    {
        var shape = d.Datum.Ellipsoid;
        double pole = Math.Sign(d["lat_0"]),
            meridian = d["lon_0"];

        // True scale at the pole is the limit of true scale just beside it.
        double parallel = Math.Min(Math.Abs(d.Parameters.GetValueOrDefault("lat_ts", 90)), 89.9999) * Degree;
        double equator = d["k"] * Parallel(shape, parallel) * Math.Exp(shape.Isometric(parallel));
        return (east, north) =>
            Place(
                shape,
                meridian,
                Math.Atan2(east, -pole * north),
                -pole * Math.Log(double.Hypot(east, north) / equator)
            );
    }

    private static double Parallel(Ellipsoid shape, double latitude) =>
        shape.Radius * Math.Cos(latitude) / Math.Sqrt(1 - shape.Eccentricity2 * Math.Pow(Math.Sin(latitude), 2));

    private static GeoPoint Place(Ellipsoid shape, double meridian, double fromMeridian, double isometric) =>
        new(meridian + fromMeridian / Degree, shape.FromIsometric(isometric) / Degree);

    private static Complex Series(double[] terms, Complex angle)
    {
        Complex sin = Complex.Sin(2 * angle),
            cos = Complex.Cos(2 * angle);
        return sin * (terms[0] + 2 * terms[1] * cos + terms[2] * (4 * cos * cos - 1));
    }
}
