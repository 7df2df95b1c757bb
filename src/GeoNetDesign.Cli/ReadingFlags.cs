using System.CommandLine;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Inputs;

namespace GeoNetDesign.Cli;

/// <summary>The flags that say how to read the input files: some for all of them, and some for each role.</summary>
internal sealed class ReadingFlags
{
    private readonly Option<string> crs;
    private readonly Option<string> encoding;
    private readonly Option<string> xField;
    private readonly Option<string> yField;
    private readonly Option<string> wktField;
    private readonly Option<string[]> swapAxes;
    private readonly Dictionary<string, (Option<string> Layer, Option<string> Crs)> own = [];

    public ReadingFlags(Command command, params string[] roles)
    {
        foreach (string role in roles)
        {
            own[role] = (
                command.Flag($"--{role}-layer", "NAME", $"The layer or sheet of --{role}, if several fit."),
                command.Flag($"--{role}-crs", "EPSG:N", $"The coordinate system of --{role}, whatever its file states.")
            );
        }
        crs = command.Flag("--crs", "EPSG:N", "The coordinate system of any input that states none.");
        swapAxes = command.Repeatable(
            "--swap-axes",
            string.Join('|', roles),
            "That input has latitude or northing first."
        );
        swapAxes.AcceptOnlyFromAmong(roles);
        xField = command.Flag("--x-field", "FIELD", "The longitude or easting in a table of sites or hubs.");
        yField = command.Flag("--y-field", "FIELD", "The latitude or northing in a table of sites or hubs.");
        wktField = command.Flag("--wkt-field", "FIELD", "The well-known text in a table of sites or hubs.");
        encoding = command.Flag(
            "--encoding",
            "NAME",
            "The code page of text that is not UTF-8, such as 1251 or ISO-8859-2."
        );
    }

    public IEnumerable<Option> All =>
        [
            crs,
            encoding,
            xField,
            yField,
            wktField,
            swapAxes,
            .. own.Values.SelectMany(flags => new[] { flags.Layer, flags.Crs }),
        ];

    /// <summary>Whether any flag that belongs to the role alone was given.</summary>
    public bool Mentions(ParseResult parsed, string role) =>
        (parsed.GetValue(own[role].Layer) ?? parsed.GetValue(own[role].Crs)) is not null
        || IsSwapped(parsed, role)
        || (
            role == "sites"
            && (parsed.GetValue(xField) ?? parsed.GetValue(yField) ?? parsed.GetValue(wktField)) is not null
        );

    public InputSource Source(ParseResult parsed, string path, string role, GeometryKind wanted) =>
        InputSource.Of(
            path,
            new ReadOptions(role, wanted)
            {
                Layer = own.TryGetValue(role, out var flags) ? parsed.GetValue(flags.Layer) : null,
                Crs = flags.Crs is null ? null : parsed.Read(flags.Crs, SystemOf),
                DefaultCrs = parsed.Read(crs, SystemOf),
                SwapAxes = IsSwapped(parsed, role),
                XField = role != "roads" ? parsed.GetValue(xField) : null,
                YField = role != "roads" ? parsed.GetValue(yField) : null,
                WktField = role != "roads" ? parsed.GetValue(wktField) : null,
                FieldsMayLack = role != "sites",
                Encoding = parsed.Read(encoding, name =>
                    TextDecoding.Named(name) ?? throw new FormatException("a code page, such as 1251 or ISO-8859-2")
                ),
            }
        );

    private static CrsDefinition SystemOf(string code) =>
        CrsTable.ByCode(code)
        ?? throw new FormatException(
            "the code of a known two-dimensional system, such as EPSG:25832; a GIS shows it in the layer's properties"
        );

    private bool IsSwapped(ParseResult parsed, string role) => parsed.GetValue(swapAxes)?.Contains(role) == true;
}
