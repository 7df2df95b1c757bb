using System.CommandLine;
using System.Text;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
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
    private readonly OrderedDictionary<string, RoleFlags> byRole = [];

    public ReadingFlags(Command command, params string[] roles)
    {
        foreach (string role in roles)
            byRole[role] = AddRoleFlags(command, role);
        crs = command.Flag("--crs", "EPSG:N", "The coordinate system of any input that states none.");
        swapAxes = command.Repeatable(
            "--swap-axes",
            string.Join('|', roles),
            "That input has latitude or northing first."
        );
        swapAxes.AcceptOnlyFromAmong(roles);
        xField = command.Flag(
            "--x-field",
            "FIELD",
            "The longitude or easting in a table of sites or hubs, by name or number."
        );
        yField = command.Flag("--y-field", "FIELD", "The latitude or northing, likewise.");
        wktField = command.Flag(
            "--wkt-field",
            "FIELD",
            "The one column with the whole place, as WKT, WKB, GeoJSON or a pair."
        );
        encoding = command.Flag(
            "--encoding",
            "NAME",
            "The code page of text that is not UTF-8, such as 1251 or ISO-8859-2."
        );
    }

    public IEnumerable<Option> All =>
        [crs, encoding, xField, yField, wktField, swapAxes, .. byRole.Values.SelectMany(flags => flags.Both)];

    /// <summary>Whether any flag was given that concerns this role alone.</summary>
    public bool Mentions(ParseResult parsed, string role)
    {
        Option<string>[] own =
            role == FileRoles.Sites ? [.. byRole[role].Both, xField, yField, wktField] : byRole[role].Both;
        return IsSwapped(parsed, role) || Array.Exists(own, flag => parsed.GetValue(flag) is not null);
    }

    public InputSource Source(ParseResult parsed, string path, string role, GeometryKind geometry)
    {
        // A table without geometry has no flags of its own, and roads never come as columns of coordinates.
        var own = byRole.GetValueOrDefault(role);
        string? Column(Option<string> flag) => role == FileRoles.Roads ? null : parsed.GetValue(flag);

        var options = new ReadOptions(role, geometry)
        {
            Layer = own is null ? null : parsed.GetValue(own.Layer),
            Crs = own is null ? null : parsed.Read(own.Crs, ParseCrs),
            DefaultCrs = parsed.Read(crs, ParseCrs),
            SwapAxes = IsSwapped(parsed, role),
            XField = Column(xField),
            YField = Column(yField),
            WktField = Column(wktField),
            NamedFieldsAreOptional = role != FileRoles.Sites,
            Encoding = parsed.Read(encoding, ParseEncoding),
        };
        return InputSource.Parse(path, options);
    }

    private static RoleFlags AddRoleFlags(Command command, string role) =>
        new(
            command.Flag($"--{role}-layer", "NAME", $"The layer or sheet of --{role}, if several fit."),
            command.Flag($"--{role}-crs", "EPSG:N", $"The coordinate system of --{role}, whatever its file states.")
        );

    private static CrsDefinition ParseCrs(string code) =>
        CrsTable.ByCode(code)
        ?? throw new FormatException(
            "the code of a known two-dimensional system, such as EPSG:25832; a GIS shows it in the layer's properties"
        );

    private static Encoding ParseEncoding(string name) =>
        TextDecoding.Named(name) ?? throw new FormatException("a code page, such as 1251 or ISO-8859-2");

    private bool IsSwapped(ParseResult parsed, string role) => parsed.ValuesOf(swapAxes).Contains(role);

    private sealed record RoleFlags(Option<string> Layer, Option<string> Crs)
    {
        public Option<string>[] Both => [Layer, Crs];
    }
}
