using System.Globalization;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Reads a feature's attribute from its own column, or from the one in which GDAL keeps the other OpenStreetMap tags.
/// </summary>
internal static class RoadTags
{
    private static readonly HashSet<string> WordsForNo = new(
        [
            "",
            "no",
            "n",
            "false",
            "f",
            "nein",
            "non",
            "nee",
            "-",
            "none",
            "null",
            "<null>",
            "na",
            "n/a",
            "nan",
            "unknown",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Any value but a word for no or a zero means yes, as in <c>bridge=viaduct</c>.</summary>
    public static bool IsYes(string value)
    {
        if (WordsForNo.Contains(value))
            return false;
        bool isZero = double.TryParse(value, CultureInfo.InvariantCulture, out double number) && number == 0;
        return !isZero;
    }

    /// <summary>
    /// Makes a reader for the first of the names that the layer has as a field, or else for the first name among the
    /// other tags. The result is null if the layer can hold none of them.
    /// </summary>
    public static Func<Feature, string>? FindReader(SourceLayer layer, params string[] names)
    {
        string tag = names[0];
        string? ownField = layer.Fields.Contains(tag) ? tag : layer.FindField(Array.ConvertAll(names, Spelling.Plain));
        if (ownField is not null)
            return feature => feature.Text(ownField);

        if (layer.FindField("othertags") is not { } otherTagsField)
            return null;
        string opening = $"\"{tag}\"=>\"";
        return feature => ReadQuotedAfter(opening, feature.Text(otherTagsField));
    }

    /// <summary>Reads one value from a list of the form <c>"key"=>"value","key"=>"value"</c>.</summary>
    private static string ReadQuotedAfter(string opening, string tags)
    {
        int position = tags.IndexOf(opening, StringComparison.Ordinal);
        if (position < 0)
            return "";
        string rest = tags[(position + opening.Length)..];
        return rest.Split('"', 2)[0];
    }
}
