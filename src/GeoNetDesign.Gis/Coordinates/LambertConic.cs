using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Lambert's conformal conic projection, with one standard parallel or two.</summary>
internal sealed class LambertConic : ConformalProjection
{
    private readonly double coneConstant;

    // These are distances on the map from the cone's apex, in metres.
    private readonly double equatorRadius;
    private readonly double originRadius;

    public LambertConic(CrsDefinition crs)
        : base(crs)
    {
        double firstDegrees = crs[ProjParameter.FirstParallel];
        double secondDegrees = crs.Parameters.GetValueOrDefault(ProjParameter.SecondParallel, firstDegrees);
        double first = firstDegrees * Degree;
        coneConstant = ConeConstant(first, secondDegrees * Degree);

        double firstRadius = crs[ProjParameter.ScaleFactor] * Ellipsoid.ParallelRadius(first) / coneConstant;
        equatorRadius = firstRadius * Math.Exp(coneConstant * Ellipsoid.IsometricLatitude(first));

        double isometricOrigin = Ellipsoid.IsometricLatitude(crs[ProjParameter.OriginLatitude] * Degree);
        originRadius = HasOriginAtPole(crs) ? 0 : equatorRadius * Math.Exp(-coneConstant * isometricOrigin);
    }

    public override GeoPoint Unproject(double east, double north)
    {
        double x = east / equatorRadius;
        double y = (originRadius - north) / equatorRadius;
        double isometricLatitude = -Math.Log(double.Hypot(x, y)) / coneConstant;
        return ToDegrees(Math.Atan2(x, y) / coneConstant, isometricLatitude);
    }

    private double ConeConstant(double firstParallel, double secondParallel)
    {
        if (Math.Abs(firstParallel - secondParallel) < 1e-10)
            return Math.Sin(firstParallel);
        double radiusRatio = Ellipsoid.ParallelRadius(firstParallel) / Ellipsoid.ParallelRadius(secondParallel);
        return Math.Log(radiusRatio)
            / (Ellipsoid.IsometricLatitude(secondParallel) - Ellipsoid.IsometricLatitude(firstParallel));
    }
}
