namespace GeoNetDesign.Gis.Coordinates;

/// <summary>The parameters of a projection, by PROJ's short names.</summary>
internal static class ProjParameter
{
    public const string FalseEasting = "x_0";
    public const string FalseNorthing = "y_0";
    public const string CentralMeridian = "lon_0";
    public const string OriginLatitude = "lat_0";
    public const string FirstParallel = "lat_1";
    public const string SecondParallel = "lat_2";
    public const string TrueScaleLatitude = "lat_ts";
    public const string ScaleFactor = "k";
    public const string Azimuth = "alpha";
    public const string GridRotation = "gamma";

    /// <summary>It is 1 where an oblique Mercator grid counts from its natural origin, not from its centre.</summary>
    public const string FromNaturalOrigin = "no_uoff";

    // These three are Esri's, and have no name in PROJ.
    public const string XScale = "x_scale";
    public const string YScale = "y_scale";
    public const string AuxiliarySphere = "sphere";
}
