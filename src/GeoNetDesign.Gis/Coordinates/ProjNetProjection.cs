using GeoNetDesign.Gis.Geometry;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>A projection that the ProjNET library inverts.</summary>
internal sealed class ProjNetProjection : MapProjection
{
    private const double KrovakAzimuth = 30.28813975277778;
    private const double KrovakPseudoStandardParallel = 78.5;

    private readonly MathTransform inverse;

    private ProjNetProjection(string method, CrsDefinition crs, params ProjectionParameter[] ownParameters)
    {
        var factory = new CoordinateSystemFactory();
        var grid = factory.CreateProjectedCoordinateSystem(
            method,
            GeographicSystem(crs.Datum.Ellipsoid, factory),
            factory.CreateProjection(method, method, [.. CommonParameters(crs), .. ownParameters]),
            LinearUnit.Metre,
            new AxisInfo("East", AxisOrientationEnum.East),
            new AxisInfo("North", AxisOrientationEnum.North)
        );
        var transformations = new CoordinateTransformationFactory();
        inverse = transformations.CreateFromCoordinateSystems(grid, grid.GeographicCoordinateSystem).MathTransform;
    }

    /// <summary>Returns null if the method is not one that ProjNET is trusted with.</summary>
    public static ProjNetProjection? TryCreate(CrsDefinition crs) =>
        crs.Method switch
        {
            ProjMethod.Albers => new("albers", crs, AlbersParameters(crs)),
            ProjMethod.LambertAzimuthal => new("lambert_azimuthal_equal_area", crs),
            ProjMethod.ObliqueStereographic => new("oblique_stereographic", crs),
            ProjMethod.Cassini => new("cassini_soldner", crs),
            ProjMethod.Polyconic => new("polyconic", crs),
            ProjMethod.Krovak => new("krovak", crs, KrovakParameters()),
            _ => null,
        };

    public override GeoPoint Unproject(double east, double north)
    {
        try
        {
            var (longitude, latitude) = inverse.Transform(east, north);
            return new GeoPoint(longitude, latitude);
        }
        catch (Exception error) when (error is ArgumentException or ArithmeticException)
        {
            return Nowhere;
        }
    }

    private static ProjectionParameter[] CommonParameters(CrsDefinition crs) =>
        [
            new("semi_major", crs.Datum.Ellipsoid.Radius),
            new("semi_minor", crs.Datum.Ellipsoid.PolarRadius),
            new("unit", 1),
            new("central_meridian", crs[ProjParameter.CentralMeridian]),
            new("longitude_of_center", crs[ProjParameter.CentralMeridian]),
            new("latitude_of_origin", crs[ProjParameter.OriginLatitude]),
            new("latitude_of_center", crs[ProjParameter.OriginLatitude]),
            new("scale_factor", crs[ProjParameter.ScaleFactor]),
            new("false_easting", 0),
            new("false_northing", 0),
        ];

    private static ProjectionParameter[] AlbersParameters(CrsDefinition crs) =>
        [
            new("standard_parallel_1", crs[ProjParameter.FirstParallel]),
            new("standard_parallel_2", crs[ProjParameter.SecondParallel]),
        ];

    private static ProjectionParameter[] KrovakParameters() =>
        [new("azimuth", KrovakAzimuth), new("pseudo_standard_parallel_1", KrovakPseudoStandardParallel)];

    private static GeographicCoordinateSystem GeographicSystem(Ellipsoid ellipsoid, CoordinateSystemFactory factory)
    {
        const string Name = "base";
        var shape = factory.CreateEllipsoid(Name, ellipsoid.Radius, ellipsoid.PolarRadius, LinearUnit.Metre);
        var datum = factory.CreateHorizontalDatum(Name, DatumType.HD_Other, shape, toWgs84: null);
        return factory.CreateGeographicCoordinateSystem(
            Name,
            AngularUnit.Degrees,
            datum,
            PrimeMeridian.Greenwich,
            new AxisInfo("Lon", AxisOrientationEnum.East),
            new AxisInfo("Lat", AxisOrientationEnum.North)
        );
    }
}
