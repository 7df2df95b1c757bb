namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Longitude and latitude on WGS 84. Only inside a reader, before reprojection, are they a file's own coordinates.
/// </summary>
internal readonly record struct GeoPoint(double X, double Y)
{
    private const double StepsPerDegree = 1e7;

    public bool IsFinite => double.IsFinite(X) && double.IsFinite(Y);

    /// <summary>
    /// To seven decimals, about a centimetre: the precision that is written, and so the one that is measured.
    /// </summary>
    public GeoPoint Rounded() => new(Round(X), Round(Y));

    /// <summary>The same place, with its longitude within half a turn of a meridian.</summary>
    public GeoPoint Around(double meridian)
    {
        if (Math.Abs(X - meridian) <= 180)
            return this;
        double turns = Math.Round((X - meridian) / 360);
        return new GeoPoint(X - 360 * turns, Y);
    }

    /// <summary>The point a share of the way to another, along the line that a map in degrees draws.</summary>
    public GeoPoint Towards(GeoPoint other, double share) => new(X + share * (other.X - X), Y + share * (other.Y - Y));

    public override string ToString() => FormattableString.Invariant($"{Around(0).X:0.#####},{Y:0.#####}");

    private static double Round(double degrees) => Math.Round(degrees * StepsPerDegree) / StepsPerDegree;
}
