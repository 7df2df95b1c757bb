using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Understands a .prj in Esri's or GDAL's wording, or WKT 2, by its parameters rather than by its title.</summary>
internal static class WktCrs
{
    private static readonly string[] Units = ["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];

    private static readonly Dictionary<string, string> Methods = ByAlias(
        "tmerc transversemercator gausskruger transversemercatorcomplex transversemercatorsouthorientated",
        "lcc lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp lambertconicconformal1sp lambertconicconformal2sp",
        "merc mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb",
        "webmerc mercatorauxiliarysphere popularvisualisationpseudomercator pseudomercator",
        "aea albers albersconicequalarea albersequalarea",
        "laea lambertazimuthalequalarea",
        "sterea doublestereographic obliquestereographic",
        "stere polarstereographic polarstereographicvarianta polarstereographicvariantb stereographicnorthpole stereographicsouthpole stereographic",
        "omerc hotineobliquemercatorazimuthcenter obliquemercator hotineobliquemercatorvariantb rectifiedskeworthomorphiccenter swissobliquecylindrical",
        "omerc_natural hotineobliquemercator hotineobliquemercatorazimuthnaturalorigin hotineobliquemercatorvarianta rectifiedskeworthomorphicnaturalorigin",
        "krovak krovak krovaknorthorientated",
        "cass cassini cassinisoldner",
        "poly polyconic americanpolyconic"
    );

    private static readonly Dictionary<string, string> ParameterNames = ByAlias(
        "x_0 falseeasting eastingatfalseorigin eastingatprojectioncentre",
        "y_0 falsenorthing northingatfalseorigin northingatprojectioncentre",
        "lon_0 centralmeridian longitudeofcenter longitudeoforigin longitudeofnaturalorigin longitudeoffalseorigin longitudeofprojectioncentre",
        "lat_0 latitudeoforigin latitudeofcenter latitudeofnaturalorigin latitudeoffalseorigin latitudeofprojectioncentre",
        "lat_1 standardparallel1 latitudeof1ststandardparallel latitudeofstandardparallel",
        "lat_2 standardparallel2 latitudeof2ndstandardparallel",
        "k scalefactor scalefactoratnaturalorigin scalefactoroninitialline scalefactoratprojectioncentre scalefactoronpseudostandardparallel",
        "alpha azimuth azimuthofinitialline azimuthatprojectioncentre colatitudeofconeaxis",
        "gamma rectifiedgridangle xyplanerotation anglefromrectifiedtoskewgrid",
        "lat_ts pseudostandardparallel1 latitudeofpseudostandardparallel",
        "x_scale xscale",
        "y_scale yscale",
        "sphere auxiliaryspheretype"
    );

    /// <exception cref="FormatException">The text does not describe a system on the Earth that can be understood.</exception>
    public static CrsDefinition Read(string text)
    {
        var root = WktNode.Parse(text);
        var projected = root.Find("PROJCS", "PROJCRS", "PROJECTEDCRS");
        var system = projected
            ?? root.Find("GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS")
            ?? throw new FormatException($"'{root.Name}' is not tied to the Earth");
        var geographic = projected?.Find("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS") ?? system;
        double degrees = (UnitOf(geographic) ?? Geodesic.Degree) / Geodesic.Degree;
        degrees = Math.Abs(degrees - 1) < 1e-7 ? 1 : degrees;
        var definition = new CrsDefinition(
            system.Name.Replace('_', ' '),
            DatumOf(geographic, system),
            MeridianOf(geographic),
            degrees,
            CrsDefinition.Geographic,
            new Dictionary<string, double>()
        );
        if (projected is not null)
            definition = Projected(projected, definition);
        return CrsTable.Twin(definition) is { } twin ? twin with { Datum = definition.Datum } : definition;
    }

    private static CrsDefinition Projected(WktNode system, CrsDefinition geographic)
    {
        var conversion = system.Child("CONVERSION") ?? system;
        string stated = conversion.Child("PROJECTION", "METHOD")?.Name
            ?? throw new FormatException("it names no projection");
        string plain = Spelling.Plain(stated),
            method = Methods.GetValueOrDefault(plain, stated);
        double metres = UnitOf(system) ?? throw new FormatException("it names no unit");
        var p = new Dictionary<string, double>();
        foreach (var parameter in conversion.Children("PARAMETER"))
        {
            // A parameter that is not understood could move everything, so it makes the whole method unknown.
            if (!ParameterNames.TryGetValue(Spelling.Plain(parameter.Name), out string? key))
            {
                method = parameter.Number() == 0 || method == stated ? method : $"{stated} with {parameter.Name}";
                continue;
            }
            double? own = parameter.Child(Units)?.Number();
            p[key] =
                parameter.Number()
                * (
                    key is "x_0" or "y_0" ? own ?? metres
                    : key is "k" or "x_scale" or "y_scale" or "sphere" ? 1
                    : own / Geodesic.Degree ?? geographic.Unit
                );
        }

        var definition = geographic with { Unit = metres, Method = method, Parameters = p };
        string title = Spelling.Plain(system.Name);
        bool web =
            title.Contains("pseudomercator", StringComparison.Ordinal)
            || title.Contains("webmercator", StringComparison.Ordinal)
            || title.Contains("popularvisualisation", StringComparison.Ordinal)
            || title.Contains("google", StringComparison.Ordinal)
            || system.Child("EXTENSION")?.Words.Any(word => word.Contains("+b=6378137", StringComparison.Ordinal))
                == true;
        switch (method)
        {
            case "merc" or "webmerc" when (web || method == "webmerc") && definition["sphere"] == 0:
                Rename(p, "lat_1", "lat_ts");
                return definition with
                {
                    Method = "webmerc",
                    Datum = geographic.Datum.Ellipsoid.Flattening == 0 ? Datum.Wgs84 : geographic.Datum,
                };
            case "webmerc":
                return definition with { Method = stated + " on another sphere" };
            case "merc":
                Rename(p, "lat_1", "lat_ts");
                break;
            case "lcc" when !p.ContainsKey("lat_1"):
                p["lat_1"] = definition["lat_0"];
                break;
            case "stere" when plain != "stereographic":
                double parallel = p.Remove("lat_1", out double standard) ? standard : definition["lat_0"];
                p["lat_0"] = Math.CopySign(90, parallel);
                if (Math.Abs(parallel) < 90 - 1e-9)
                    p["lat_ts"] = parallel;
                break;
            case "omerc" or "omerc_natural":
                p.TryAdd("gamma", p.TryAdd("alpha", 90) ? 90 : p["alpha"]);
                p["no_uoff"] = method == "omerc" ? 0 : 1;
                if (
                    method == "omerc"
                    && Math.Abs(p["alpha"] - 90) + Math.Abs(p["gamma"] - 90) < 1e-9
                    && p.Remove("alpha")
                    && p.Remove("gamma")
                )
                    return definition with { Method = "somerc" };
                return definition with { Method = "omerc" };
            case "krovak":
                // Esri turns the grid with three parameters; the others state their axes or leave them to the code.
                bool southWest =
                    p.Remove("x_scale", out double xScale) ? xScale > 0
                    : system.Child("AXIS") is { } axis ? axis.Words.Contains("south", StringComparer.OrdinalIgnoreCase)
                    : Coded(system)?.Axes == "sw";
                p.Remove("y_scale");
                p.Remove("gamma");
                p.Remove("lat_ts");
                return definition with { Axes = southWest ? "sw" : "en" };
            case "tmerc" when plain.EndsWith("southorientated", StringComparison.Ordinal) || definition["k"] < 0:
                p["k"] = Math.Abs(definition["k"]);
                return definition with { Axes = "ws" };
        }
        return definition;
    }

    private static Datum DatumOf(WktNode geographic, WktNode system)
    {
        var node = geographic.Find("DATUM", "ENSEMBLE", "GEODETICDATUM")
            ?? throw new FormatException("it names no datum");
        var shape = node.Find("SPHEROID", "ELLIPSOID") ?? throw new FormatException("it names no ellipsoid");
        var ellipsoid = new Ellipsoid(shape.Number() * (shape.Child(Units)?.Number() ?? 1), shape.Number(1));
        if (ellipsoid.Radius is < 6.3e6 or > 6.4e6 || ellipsoid.Flattening is < 0 or > 0.01)
            throw new FormatException($"its ellipsoid '{shape.Name}' is not the Earth's");

        string geographicName = geographic.Name.StartsWith("GCS_", StringComparison.Ordinal)
            ? geographic.Name[4..]
            : geographic.Name;
        var coded = Coded(system);
        var listed = CrsTable.DatumNamed(node.Name, ellipsoid)
            ?? CrsTable.DatumNamed(geographicName, ellipsoid)
            ?? (coded?.Datum.Ellipsoid.IsLike(ellipsoid) == true ? coded.Datum : null);
        if (listed is { Shifts.Length: > 0 })
            return listed;
        return node.Child("TOWGS84") is { Numbers.Count: 3 or 7 } own
            ? new Datum(
                node.Name,
                ellipsoid,
                [new DatumShift(0, Area.World, [.. own.Numbers.Concat(new double[4]).Take(7)])]
            )
            : listed ?? new Datum(node.Name, ellipsoid, []);
    }

    private static CrsDefinition? Coded(WktNode system) =>
        system.Child("AUTHORITY", "ID") is { } id
            ? CrsTable.ByCode(id.Numbers.Count > 0 ? $"{id.Number():0}" : id.Words.LastOrDefault(""))
            : null;

    private static double MeridianOf(WktNode geographic)
    {
        if (geographic.Child("PRIMEM") is not { } meridian)
            return 0;

        // Dialects disagree on whether Paris is given in degrees or in grads.
        return Spelling.Plain(meridian.Name) == "paris"
            ? 2.33722917
            : meridian.Number() * (meridian.Child(Units)?.Number() / Geodesic.Degree ?? 1);
    }

    private static double? UnitOf(WktNode system) =>
        (system.Child(Units) ?? system.Child("AXIS")?.Child(Units))?.Number() is { } unit
            ? unit > 0
                ? unit
                : throw new FormatException("its unit has no size")
            : null;

    private static void Rename(Dictionary<string, double> parameters, string from, string to)
    {
        if (parameters.Remove(from, out double value))
            parameters[to] = value;
    }

    private static Dictionary<string, string> ByAlias(params string[] lines) =>
        lines
            .Select(line => line.Split(' '))
            .SelectMany(names => names.Skip(1).Select(alias => (alias, names[0])))
            .ToDictionary();
}
