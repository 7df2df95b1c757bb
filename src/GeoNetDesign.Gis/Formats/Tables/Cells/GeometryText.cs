using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Formats.Json;

namespace GeoNetDesign.Gis.Formats.Tables.Cells;

/// <summary>Reads the geometry in a cell, be it well-known text, well-known binary or GeoJSON.</summary>
internal static partial class GeometryText
{
    public static bool StartsLikeGeometry(string text) =>
        WktParser.StartsLikeWkt(text) || BinaryGeometry.StartsLikeBinary(text) || StartsLikeGeoJson(text);

    /// <summary>Whether the text is a geometry that can be read and is not empty.</summary>
    public static bool IsGeometry(string text) => StartsLikeGeometry(text) && Parse(text, out _).Parts.Length > 0;

    /// <summary>A geometry that cannot be read has no parts, and the fault says what the cell is instead.</summary>
    public static CellGeometry Parse(string text, out string? fault)
    {
        fault = null;
        try
        {
            if (WktParser.StartsLikeWkt(text))
                return WktParser.Parse(text);
            if (BinaryGeometry.StartsLikeBinary(text))
                return BinaryGeometry.Parse(text);
            if (StartsLikeGeoJson(text))
                return ParseGeoJson(text);
            fault = "is not well-known text such as POINT (10.5 50.2), well-known binary or GeoJSON";
        }
        catch (FormatException error)
        {
            fault = $"cannot be read: {error.Message}";
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            fault = "cannot be read: its GeoJSON is cut short or not well formed";
        }
        return new CellGeometry(Parts: []);
    }

    private static bool StartsLikeGeoJson(string text) => text.StartsWith('{') && GeoJsonMember().IsMatch(text);

    private static CellGeometry ParseGeoJson(string text)
    {
        using var document = JsonDocument.Parse(text.Contains('"') ? text : FromPythonDictionary(text));
        var root = document.RootElement;
        var geometry = root.GeoJsonType() == "Feature" ? root.Member("geometry") : root;
        var parts = new GeoJsonGeometry().Parse(geometry, out string? fault);
        return fault is null ? new CellGeometry(parts, StatedSrid(root)) : throw new FormatException(fault);
    }

    /// <summary>pandas writes a geometry's mapping as Python prints it.</summary>
    private static string FromPythonDictionary(string text) =>
        text.Replace('\'', '"').Replace('(', '[').Replace(')', ']').Replace(",]", "]", StringComparison.Ordinal);

    /// <summary>PostGIS adds a crs member to a geometry that is not in degrees.</summary>
    private static int StatedSrid(JsonElement geometry)
    {
        var name = geometry.Member("crs").Member("properties").Member("name");
        var code = EpsgCode().Match(name.ValueKind == JsonValueKind.String ? name.GetString()! : "");
        return code.Success ? int.Parse(code.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex("""["'](coordinates|geometries)["']\s*:\s*[\[(]""")]
    private static partial Regex GeoJsonMember();

    [GeneratedRegex("EPSG.*[:/]([0-9]{1,9})$", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgCode();
}
