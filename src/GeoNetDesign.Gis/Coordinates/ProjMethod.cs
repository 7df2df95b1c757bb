namespace GeoNetDesign.Gis.Coordinates;

/// <summary>The supported projection methods, by PROJ's short names.</summary>
internal static class ProjMethod
{
    public const string Geographic = "longlat";
    public const string TransverseMercator = "tmerc";
    public const string LambertConic = "lcc";
    public const string Mercator = "merc";
    public const string WebMercator = "webmerc";
    public const string ObliqueMercator = "omerc";
    public const string SwissObliqueMercator = "somerc";
    public const string Stereographic = "stere";
    public const string ObliqueStereographic = "sterea";
    public const string Albers = "aea";
    public const string LambertAzimuthal = "laea";
    public const string Cassini = "cass";
    public const string Polyconic = "poly";
    public const string Krovak = "krovak";
}
