using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>A projection that is inverted by way of the isometric latitude.</summary>
internal abstract class ConformalProjection(Ellipsoid ellipsoid, double centralMeridian) : MapProjection
{
    protected const double Degree = Geodesic.Degree;

    protected ConformalProjection(CrsDefinition crs)
        : this(crs.Datum.Ellipsoid, crs[ProjParameter.CentralMeridian]) { }

    protected Ellipsoid Ellipsoid { get; } = ellipsoid;

    /// <summary>Degrees east of the prime meridian.</summary>
    protected double CentralMeridian { get; init; } = centralMeridian;

    /// <summary>Both angles are in radians.</summary>
    protected GeoPoint ToDegrees(double fromCentralMeridian, double isometricLatitude) =>
        new(CentralMeridian + fromCentralMeridian / Degree, Ellipsoid.FromIsometric(isometricLatitude) / Degree);
}
