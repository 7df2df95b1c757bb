using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>
/// The inverse of a map projection. ProjNET does those where it reproduces PROJ's control points. The ones that it
/// lacks, misplaces, or lets drift far from the central meridian are each a <see cref="ConformalProjection"/>.
/// </summary>
internal abstract class MapProjection
{
    /// <summary>The result for coordinates that lie outside the projection.</summary>
    public static GeoPoint Nowhere => new(double.NaN, double.NaN);

    /// <summary>Returns null if the method is not supported.</summary>
    public static MapProjection? Create(CrsDefinition crs) =>
        crs.Method switch
        {
            ProjMethod.TransverseMercator => new TransverseMercator(crs),
            ProjMethod.LambertConic => new LambertConic(crs),
            ProjMethod.Mercator => new Mercator(crs, crs.Datum.Ellipsoid),
            ProjMethod.WebMercator => new Mercator(crs, new Ellipsoid(Geodesic.Radius, InverseFlattening: 0)),
            ProjMethod.Stereographic when HasOriginAtPole(crs) => new PolarStereographic(crs),
            ProjMethod.SwissObliqueMercator => new ObliqueMercator(crs, azimuth: 90, gridRotation: 90),
            ProjMethod.ObliqueMercator => new ObliqueMercator(crs),
            _ => ProjNetProjection.TryCreate(crs),
        };

    /// <summary>Takes metres east and north of the grid's origin to degrees on its own datum.</summary>
    public abstract GeoPoint Unproject(double east, double north);

    protected static bool HasOriginAtPole(CrsDefinition crs) => Math.Abs(crs[ProjParameter.OriginLatitude]) == 90;
}
