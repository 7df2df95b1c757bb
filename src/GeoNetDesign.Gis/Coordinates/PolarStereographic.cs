using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

internal sealed class PolarStereographic : ConformalProjection
{
    // True scale at the pole is the limit of true scale just beside it.
    private const double BesidePoleDegrees = 89.9999;

    /// <summary>It is 1 in the north and -1 in the south.</summary>
    private readonly double hemisphere;

    /// <summary>The distance on the map from the pole to the equator, in metres.</summary>
    private readonly double equatorRadius;

    public PolarStereographic(CrsDefinition crs)
        : base(crs)
    {
        hemisphere = Math.Sign(crs[ProjParameter.OriginLatitude]);
        double trueScaleDegrees = crs.Parameters.GetValueOrDefault(ProjParameter.TrueScaleLatitude, 90);
        double parallel = Math.Min(Math.Abs(trueScaleDegrees), BesidePoleDegrees) * Degree;
        double parallelRadius = crs[ProjParameter.ScaleFactor] * Ellipsoid.ParallelRadius(parallel);
        equatorRadius = parallelRadius * Math.Exp(Ellipsoid.IsometricLatitude(parallel));
    }

    public override GeoPoint Unproject(double east, double north)
    {
        double isometricLatitude = -hemisphere * Math.Log(double.Hypot(east, north) / equatorRadius);
        return ToDegrees(Math.Atan2(east, -hemisphere * north), isometricLatitude);
    }
}
