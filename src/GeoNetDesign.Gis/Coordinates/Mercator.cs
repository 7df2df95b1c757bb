using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>The ellipsoid is given apart from the system, because web maps project on a sphere.</summary>
internal sealed class Mercator : ConformalProjection
{
    private readonly double radius;

    public Mercator(CrsDefinition crs, Ellipsoid ellipsoid)
        : base(ellipsoid, crs[ProjParameter.CentralMeridian])
    {
        double trueScaleLatitude = crs[ProjParameter.TrueScaleLatitude] * Degree;
        radius = crs[ProjParameter.ScaleFactor] * ellipsoid.ParallelRadius(trueScaleLatitude);
    }

    public override GeoPoint Unproject(double east, double north) => ToDegrees(east / radius, north / radius);
}
