using System.Globalization;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A road's attribute, from its own column or from the one in which GDAL keeps the other OpenStreetMap tags.</summary>
internal static class RoadTags
{
    private static readonly HashSet<string> No = new(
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

    public static bool IsYes(string value) =>
        !No.Contains(value)
        && !(double.TryParse(value, CultureInfo.InvariantCulture, out double number) && number == 0);

    /// <summary>Reads the first of the names that the layer has as a field; null if it can hold none of them.</summary>
    public static Func<Feature, string>? Reader(SourceLayer layer, params string[] names)
    {
        if (
            (
                layer.Fields.FirstOrDefault(field => field == names[0])
                ?? layer.FieldLike(Array.ConvertAll(names, Spelling.Plain))
            ) is
            { } own
        )
            return feature => feature.Text(own);
        string opening = $"\"{names[0]}\"=>\"";
        return layer.FieldLike("othertags") is not { } others
            ? null
            : feature =>
                feature.Text(others) is var tags && tags.IndexOf(opening, StringComparison.Ordinal) is >= 0 and int at
                    ? tags[(at + opening.Length)..].Split('"', 2)[0]
                    : "";
    }
}
