namespace GeoNetDesign.Gis.Coordinates;

/// <summary>
/// PROJ's name for each method and parameter, by what the dialects of well-known text call it. Those names are in lower
/// case, without spaces or punctuation.
/// </summary>
internal static class WktNames
{
    /// <summary>PROJ has no such method: it becomes the oblique Mercator with one more parameter.</summary>
    public const string ObliqueMercatorFromNaturalOrigin = "omerc_natural";

    private static readonly Synonyms[] MethodSynonyms =
    [
        new(
            ProjMethod.TransverseMercator,
            ["transversemercator", "gausskruger", "transversemercatorcomplex", "transversemercatorsouthorientated"]
        ),
        new(
            ProjMethod.LambertConic,
            [
                "lambertconformalconic",
                "lambertconformalconic1sp",
                "lambertconformalconic2sp",
                "lambertconicconformal1sp",
                "lambertconicconformal2sp",
            ]
        ),
        new(ProjMethod.Mercator, ["mercator", "mercator1sp", "mercator2sp", "mercatorvarianta", "mercatorvariantb"]),
        new(
            ProjMethod.WebMercator,
            ["mercatorauxiliarysphere", "popularvisualisationpseudomercator", "pseudomercator"]
        ),
        new(ProjMethod.Albers, ["albers", "albersconicequalarea", "albersequalarea"]),
        new(ProjMethod.LambertAzimuthal, ["lambertazimuthalequalarea"]),
        new(ProjMethod.ObliqueStereographic, ["doublestereographic", "obliquestereographic"]),
        new(
            ProjMethod.Stereographic,
            [
                "polarstereographic",
                "polarstereographicvarianta",
                "polarstereographicvariantb",
                "stereographicnorthpole",
                "stereographicsouthpole",
                "stereographic",
            ]
        ),
        new(
            ProjMethod.ObliqueMercator,
            [
                "hotineobliquemercatorazimuthcenter",
                "obliquemercator",
                "hotineobliquemercatorvariantb",
                "rectifiedskeworthomorphiccenter",
                "swissobliquecylindrical",
            ]
        ),
        new(
            ObliqueMercatorFromNaturalOrigin,
            [
                "hotineobliquemercator",
                "hotineobliquemercatorazimuthnaturalorigin",
                "hotineobliquemercatorvarianta",
                "rectifiedskeworthomorphicnaturalorigin",
            ]
        ),
        new(ProjMethod.Krovak, ["krovak", "krovaknorthorientated"]),
        new(ProjMethod.Cassini, ["cassini", "cassinisoldner"]),
        new(ProjMethod.Polyconic, ["polyconic", "americanpolyconic"]),
    ];

    private static readonly Synonyms[] ParameterSynonyms =
    [
        new(ProjParameter.FalseEasting, ["falseeasting", "eastingatfalseorigin", "eastingatprojectioncentre"]),
        new(ProjParameter.FalseNorthing, ["falsenorthing", "northingatfalseorigin", "northingatprojectioncentre"]),
        new(
            ProjParameter.CentralMeridian,
            [
                "centralmeridian",
                "longitudeofcenter",
                "longitudeoforigin",
                "longitudeofnaturalorigin",
                "longitudeoffalseorigin",
                "longitudeofprojectioncentre",
            ]
        ),
        new(
            ProjParameter.OriginLatitude,
            [
                "latitudeoforigin",
                "latitudeofcenter",
                "latitudeofnaturalorigin",
                "latitudeoffalseorigin",
                "latitudeofprojectioncentre",
            ]
        ),
        new(
            ProjParameter.FirstParallel,
            ["standardparallel1", "latitudeof1ststandardparallel", "latitudeofstandardparallel"]
        ),
        new(ProjParameter.SecondParallel, ["standardparallel2", "latitudeof2ndstandardparallel"]),
        new(
            ProjParameter.ScaleFactor,
            [
                "scalefactor",
                "scalefactoratnaturalorigin",
                "scalefactoroninitialline",
                "scalefactoratprojectioncentre",
                "scalefactoronpseudostandardparallel",
            ]
        ),
        new(
            ProjParameter.Azimuth,
            ["azimuth", "azimuthofinitialline", "azimuthatprojectioncentre", "colatitudeofconeaxis"]
        ),
        new(ProjParameter.GridRotation, ["rectifiedgridangle", "xyplanerotation", "anglefromrectifiedtoskewgrid"]),
        new(ProjParameter.TrueScaleLatitude, ["pseudostandardparallel1", "latitudeofpseudostandardparallel"]),
        new(ProjParameter.XScale, ["xscale"]),
        new(ProjParameter.YScale, ["yscale"]),
        new(ProjParameter.AuxiliarySphere, ["auxiliaryspheretype"]),
    ];

    public static IReadOnlyDictionary<string, string> Methods { get; } = ByWktName(MethodSynonyms);

    public static IReadOnlyDictionary<string, string> Parameters { get; } = ByWktName(ParameterSynonyms);

    private static Dictionary<string, string> ByWktName(Synonyms[] table)
    {
        Dictionary<string, string> projNames = [];
        foreach (var synonyms in table)
        {
            foreach (string name in synonyms.InWkt)
                projNames.Add(name, synonyms.InProj);
        }
        return projNames;
    }

    private sealed record Synonyms(string InProj, string[] InWkt);
}
