using GeoNetDesign.Gis.Geometry;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>From metres east and north of a grid's origin to degrees on its own datum.</summary>
internal delegate GeoPoint Unproject(double east, double north);

/// <summary>
/// The inverse of each supported projection. ProjNET does those where it reproduces PROJ's control points; the conformal
/// ones that it lacks, misplaces, or lets drift far from the central meridian are in <see cref="ConformalProjections"/>.
/// </summary>
internal static class Projections
{
    /// <summary>Null if the method is not supported.</summary>
    public static Unproject? For(CrsDefinition d) =>
        d.Method switch
        {
            "tmerc" => ConformalProjections.TransverseMercator(d),
            "lcc" => ConformalProjections.LambertConic(d),
            "merc" => ConformalProjections.Mercator(d, d.Datum.Ellipsoid),
            "webmerc" => ConformalProjections.Mercator(d, new Ellipsoid(Geodesic.Radius, 0)),
            "stere" when Math.Abs(d["lat_0"]) == 90 => ConformalProjections.PolarStereographic(d),
            "somerc" => ConformalProjections.ObliqueMercator(d, 90, 90),
            "omerc" => ConformalProjections.ObliqueMercator(d, d["alpha"], d["gamma"]),
            "aea" => ProjNet("albers", d, ("standard_parallel_1", d["lat_1"]), ("standard_parallel_2", d["lat_2"])),
            "laea" => ProjNet("lambert_azimuthal_equal_area", d),
            "sterea" => ProjNet("oblique_stereographic", d),
            "cass" => ProjNet("cassini_soldner", d),
            "poly" => ProjNet("polyconic", d),
            "krovak" => ProjNet("krovak", d, ("azimuth", 30.28813975277778), ("pseudo_standard_parallel_1", 78.5)),
            _ => null,
        };

    private static Unproject ProjNet(string name, CrsDefinition d, params (string Name, double Value)[] more)
    {
        var shape = d.Datum.Ellipsoid;
        (string Name, double Value)[] parameters =
        [
            ("semi_major", shape.Radius),
            ("semi_minor", shape.Radius * (1 - shape.Flattening)),
            ("unit", 1),
            ("central_meridian", d["lon_0"]),
            ("longitude_of_center", d["lon_0"]),
            ("latitude_of_origin", d["lat_0"]),
            ("latitude_of_center", d["lat_0"]),
            ("scale_factor", d["k"]),
            ("false_easting", 0),
            ("false_northing", 0),
            .. more,
        ];
        var factory = new CoordinateSystemFactory();
        var grid = factory.CreateProjectedCoordinateSystem(
            name,
            GeographicOn(shape, factory),
            factory.CreateProjection(name, name, [.. parameters.Select(p => new ProjectionParameter(p.Name, p.Value))]),
            LinearUnit.Metre,
            new AxisInfo("East", AxisOrientationEnum.East),
            new AxisInfo("North", AxisOrientationEnum.North)
        );
        var inverse = new CoordinateTransformationFactory()
            .CreateFromCoordinateSystems(grid, grid.GeographicCoordinateSystem)
            .MathTransform;
        return (east, north) =>
        {
            try
            {
                var (longitude, latitude) = inverse.Transform(east, north);
                return new GeoPoint(longitude, latitude);
            }
            catch (Exception outside) when (outside is ArgumentException or ArithmeticException)
            {
                return new GeoPoint(double.NaN, double.NaN);
            }
        };
    }

    private static GeographicCoordinateSystem GeographicOn(Ellipsoid shape, CoordinateSystemFactory factory) =>
        factory.CreateGeographicCoordinateSystem(
            "base",
            AngularUnit.Degrees,
            factory.CreateHorizontalDatum(
                "base",
                DatumType.HD_Other,
                factory.CreateEllipsoid("base", shape.Radius, shape.Radius * (1 - shape.Flattening), LinearUnit.Metre),
                null
            ),
            PrimeMeridian.Greenwich,
            new AxisInfo("Lon", AxisOrientationEnum.East),
            new AxisInfo("Lat", AxisOrientationEnum.North)
        );
}
