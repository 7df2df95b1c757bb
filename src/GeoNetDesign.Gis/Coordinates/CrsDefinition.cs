namespace GeoNetDesign.Gis.Coordinates;

/// <summary>A coordinate reference system (CRS) in one wording, whether it came from a code or from WKT.</summary>
/// <param name="Name">The name that messages show.</param>
/// <param name="Datum">What ties it to the Earth.</param>
/// <param name="PrimeMeridian">Degrees east of Greenwich.</param>
/// <param name="Unit">The size of its unit: in degrees if it is geographic, and otherwise in metres.</param>
/// <param name="Method">A <see cref="ProjMethod"/>, or any other text for a method that is not supported.</param>
/// <param name="Parameters">Values by <see cref="ProjParameter"/>: angles in degrees and offsets in metres.</param>
internal sealed record CrsDefinition(
    string Name,
    Datum Datum,
    double PrimeMeridian,
    double Unit,
    string Method,
    IReadOnlyDictionary<string, double> Parameters
)
{
    public static CrsDefinition Wgs84 { get; } =
        Geographic("WGS 84", Datum.Wgs84, primeMeridian: 0, unit: 1) with
        {
            Code = "EPSG:4326",
        };

    public string? Code { get; init; }

    public AxisDirections Axes { get; init; } = AxisDirections.EastNorth;

    public AreaOfUse Area { get; init; } = AreaOfUse.World;

    public IReadOnlyList<ControlPoint> ControlPoints { get; init; } = [];

    public bool IsGeographic => Method == ProjMethod.Geographic;

    /// <summary>A parameter that is not given is 0, except for the scale factor, which is 1.</summary>
    public double this[string parameter] =>
        Parameters.GetValueOrDefault(parameter, parameter == ProjParameter.ScaleFactor ? 1 : 0);

    public static CrsDefinition Geographic(string name, Datum datum, double primeMeridian, double unit) =>
        new(name, datum, primeMeridian, unit, ProjMethod.Geographic, new Dictionary<string, double>());

    public override string ToString() => Code is null ? Name : $"{Name} ({Code})";
}
