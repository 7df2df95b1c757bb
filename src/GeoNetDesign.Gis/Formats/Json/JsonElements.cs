using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Looks into JSON that may have any shape.</summary>
internal static class JsonElements
{
    /// <summary>The result is undefined if the element is no object, or lacks the member.</summary>
    public static JsonElement Member(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default;

    public static bool Has(this JsonElement element, string name) =>
        element.Member(name).ValueKind != JsonValueKind.Undefined;

    /// <summary>There are none if the element is no array.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : Array.Empty<JsonElement>();

    /// <summary>There are none if the element is no object.</summary>
    public static IEnumerable<JsonProperty> Properties(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object ? element.EnumerateObject() : Array.Empty<JsonProperty>();

    /// <summary>The text of the "type" member; empty if there is none.</summary>
    public static string GeoJsonType(this JsonElement element)
    {
        var type = element.Member("type");
        return type.ValueKind == JsonValueKind.String ? type.AsText() : "";
    }

    /// <summary>A string's text, or any other value as JSON. It is empty for null and for what is missing.</summary>
    public static string AsText(this JsonElement element)
    {
        try
        {
            return element.ValueKind is JsonValueKind.True or JsonValueKind.False
                ? element.GetRawText()
                : element.ToString();
        }
        catch (InvalidOperationException)
        {
            // Text that was cut inside an escaped character is not Unicode, and keeps its escapes.
            return element.GetRawText()[1..^1];
        }
    }

    /// <summary>The property's name, with its escapes if it is not Unicode.</summary>
    public static string Key(this JsonProperty property)
    {
        try
        {
            return property.Name;
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(property));
        }
    }

    /// <summary>An integer, in quotes or not, or else null.</summary>
    public static long? AsInteger(this JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Number)
            return element.TryGetInt64(out long integer) ? integer : null;
        return long.TryParse(element.AsText(), CultureInfo.InvariantCulture, out long quoted) ? quoted : null;
    }

    /// <summary>A number, in quotes or not, or else null.</summary>
    public static double? AsNumber(this JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Number)
            return element.GetDouble();
        bool isNumber = double.TryParse(
            element.AsText(),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double quoted
        );
        return isNumber && double.IsFinite(quoted) ? quoted : null;
    }
}
