using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Reads a projection from well-known text, and restates its method and parameters as PROJ has them.</summary>
internal sealed class WktProjection
{
    private const double AngleToleranceDegrees = 1e-9;

    private static readonly string[] WebMercatorTitles =
    [
        "pseudomercator",
        "webmercator",
        "popularvisualisation",
        "google",
    ];

    private readonly WktNode system;
    private readonly string statedMethod;

    /// <summary>Every definition that is made here shares these, and so sees each change to them.</summary>
    private readonly Dictionary<string, double> parameters = [];

    private WktProjection(WktNode system, string statedMethod)
    {
        this.system = system;
        this.statedMethod = statedMethod;
    }

    private string PlainMethod => Spelling.Plain(statedMethod);

    /// <summary>Adds the projection in a system's node to the geographic system that it is based on.</summary>
    public static CrsDefinition Read(WktNode system, CrsDefinition geographic)
    {
        var conversion = system.Child("CONVERSION") ?? system;
        var method = conversion.Child("PROJECTION", "METHOD");
        if (method is null)
            throw new FormatException("it names no projection");

        var projection = new WktProjection(system, method.Name);
        var asStated = projection.ReadParameters(conversion, geographic);
        return projection.Normalise(asStated);
    }

    private CrsDefinition ReadParameters(WktNode conversion, CrsDefinition geographic)
    {
        double unitInMetres = WktCrs.ReadUnit(system) ?? throw new FormatException("it names no unit");
        string method = WktNames.Methods.GetValueOrDefault(PlainMethod, statedMethod);
        foreach (var node in conversion.Children("PARAMETER"))
        {
            if (WktNames.Parameters.TryGetValue(Spelling.Plain(node.Name), out string? parameter))
            {
                double unit = UnitOfParameter(parameter, node, unitInMetres, geographic.Unit);
                parameters[parameter] = node.Number() * unit;
            }
            else if (node.Number() != 0 && method != statedMethod)
            {
                // A parameter that is not understood could move everything, so it makes the whole method unknown.
                method = $"{statedMethod} with {node.Name}";
            }
        }
        return geographic with { Unit = unitInMetres, Method = method, Parameters = parameters };
    }

    /// <summary>The factor that takes a length to metres, or an angle to degrees.</summary>
    private static double UnitOfParameter(string parameter, WktNode node, double systemMetres, double systemDegrees)
    {
        double? ownUnit = node.Unit?.Number();
        return parameter switch
        {
            ProjParameter.FalseEasting or ProjParameter.FalseNorthing => ownUnit ?? systemMetres,
            ProjParameter.ScaleFactor or ProjParameter.XScale or ProjParameter.YScale => 1,
            ProjParameter.AuxiliarySphere => 1,
            _ => ownUnit is { } radians ? radians / Geodesic.Degree : systemDegrees,
        };
    }

    private CrsDefinition Normalise(CrsDefinition crs) =>
        crs.Method switch
        {
            ProjMethod.Mercator or ProjMethod.WebMercator => NormaliseMercator(crs),
            ProjMethod.LambertConic => NormaliseLambertConic(crs),
            ProjMethod.Stereographic when PlainMethod != "stereographic" => NormalisePolarStereographic(crs),
            ProjMethod.ObliqueMercator or WktNames.ObliqueMercatorFromNaturalOrigin => NormaliseObliqueMercator(crs),
            ProjMethod.Krovak => NormaliseKrovak(crs),
            ProjMethod.TransverseMercator => NormaliseTransverseMercator(crs),
            _ => crs,
        };

    private CrsDefinition NormaliseMercator(CrsDefinition crs)
    {
        bool isStatedAsWeb = crs.Method == ProjMethod.WebMercator;
        bool isOnUsualSphere = crs[ProjParameter.AuxiliarySphere] == 0;
        if (isStatedAsWeb && !isOnUsualSphere)
            return crs with { Method = statedMethod + " on another sphere" };

        if (parameters.Remove(ProjParameter.FirstParallel, out double parallel))
            parameters[ProjParameter.TrueScaleLatitude] = parallel;

        bool isWebMercator = isOnUsualSphere && (isStatedAsWeb || HasSignsOfWebMercator());
        if (!isWebMercator)
            return crs;
        var datum = crs.Datum.Ellipsoid.Flattening == 0 ? Datum.Wgs84 : crs.Datum;
        return crs with { Method = ProjMethod.WebMercator, Datum = datum };
    }

    /// <summary>Some files name plain Mercator, and show the sphere only in a title or an extension.</summary>
    private bool HasSignsOfWebMercator()
    {
        string title = Spelling.Plain(system.Name);
        var extension = system.Child("EXTENSION")?.Words ?? [];
        return WebMercatorTitles.Any(word => title.Contains(word, StringComparison.Ordinal))
            || extension.Any(text => text.Contains("+b=6378137", StringComparison.Ordinal));
    }

    private CrsDefinition NormaliseLambertConic(CrsDefinition crs)
    {
        parameters.TryAdd(ProjParameter.FirstParallel, crs[ProjParameter.OriginLatitude]);
        return crs;
    }

    private CrsDefinition NormalisePolarStereographic(CrsDefinition crs)
    {
        if (!parameters.Remove(ProjParameter.FirstParallel, out double parallel))
            parallel = crs[ProjParameter.OriginLatitude];
        parameters[ProjParameter.OriginLatitude] = Math.CopySign(90, parallel);
        if (Math.Abs(parallel) < 90 - AngleToleranceDegrees)
            parameters[ProjParameter.TrueScaleLatitude] = parallel;
        return crs;
    }

    private CrsDefinition NormaliseObliqueMercator(CrsDefinition crs)
    {
        bool isFromCentre = crs.Method == ProjMethod.ObliqueMercator;
        parameters.TryAdd(ProjParameter.Azimuth, 90);
        parameters.TryAdd(ProjParameter.GridRotation, parameters[ProjParameter.Azimuth]);
        parameters[ProjParameter.FromNaturalOrigin] = isFromCentre ? 0 : 1;

        double offRightAngles =
            Math.Abs(crs[ProjParameter.Azimuth] - 90) + Math.Abs(crs[ProjParameter.GridRotation] - 90);
        bool isSwiss = isFromCentre && offRightAngles < AngleToleranceDegrees;
        if (!isSwiss)
            return crs with { Method = ProjMethod.ObliqueMercator };

        parameters.Remove(ProjParameter.Azimuth);
        parameters.Remove(ProjParameter.GridRotation);
        return crs with { Method = ProjMethod.SwissObliqueMercator };
    }

    private CrsDefinition NormaliseKrovak(CrsDefinition crs)
    {
        var axes = KrovakCountsSouthWest() ? AxisDirections.SouthWest : AxisDirections.EastNorth;
        parameters.Remove(ProjParameter.XScale);
        parameters.Remove(ProjParameter.YScale);
        parameters.Remove(ProjParameter.GridRotation);
        parameters.Remove(ProjParameter.TrueScaleLatitude);
        return crs with { Axes = axes };
    }

    /// <summary>Esri turns the grid with three parameters. Others state their axes or cite a code.</summary>
    private bool KrovakCountsSouthWest()
    {
        if (parameters.TryGetValue(ProjParameter.XScale, out double xScale))
            return xScale > 0;
        if (system.Child("AXIS") is { } axis)
            return axis.Words.Contains("south", StringComparer.OrdinalIgnoreCase);
        return WktCrs.CitedSystem(system)?.Axes == AxisDirections.SouthWest;
    }

    private CrsDefinition NormaliseTransverseMercator(CrsDefinition crs)
    {
        double scale = crs[ProjParameter.ScaleFactor];
        bool isSouthOrientated = PlainMethod.EndsWith("southorientated", StringComparison.Ordinal) || scale < 0;
        if (!isSouthOrientated)
            return crs;
        parameters[ProjParameter.ScaleFactor] = Math.Abs(scale);
        return crs with { Axes = AxisDirections.WestSouth };
    }
}
