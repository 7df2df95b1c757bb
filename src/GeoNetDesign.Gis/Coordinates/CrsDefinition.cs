using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>
/// A coordinate system in one wording, whether it came from a code or from WKT. Methods and parameters have PROJ's short
/// names, with angles in degrees and offsets in metres. The unit is in metres, or in degrees for <c>longlat</c>.
/// </summary>
internal sealed record CrsDefinition(
    string Name,
    Datum Datum,
    double PrimeMeridian,
    double Unit,
    string Method,
    IReadOnlyDictionary<string, double> Parameters
)
{
    public const string Geographic = "longlat";

    public static CrsDefinition Wgs84 { get; } =
        new("WGS 84", Datum.Wgs84, 0, 1, Geographic, new Dictionary<string, double>()) { Code = "EPSG:4326" };

    public string? Code { get; init; }

    /// <summary>Where the first and second coordinates point: "en" but for a few grids that count west or south.</summary>
    public string Axes { get; init; } = "en";

    public Area Area { get; init; } = Area.World;

    /// <summary>Coordinates with the place, on the system's own datum, where PROJ puts them.</summary>
    public IReadOnlyList<(GeoPoint Given, GeoPoint Place)> Controls { get; init; } = [];

    public bool IsGeographic => Method == Geographic;

    public double this[string parameter] => Parameters.GetValueOrDefault(parameter, parameter == "k" ? 1 : 0);

    public override string ToString() => Code is null ? Name : $"{Name} ({Code})";
}
