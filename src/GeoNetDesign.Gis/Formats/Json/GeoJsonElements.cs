using System.Text.Json;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Looks into JSON that may have any shape.</summary>
internal static class GeoJsonElements
{
    /// <summary>The result is undefined if the element is no object, or lacks the member.</summary>
    public static JsonElement Member(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default;

    /// <summary>The text of the "type" member; empty if there is none.</summary>
    public static string GeoJsonType(this JsonElement element)
    {
        var type = element.Member("type");
        return type.ValueKind == JsonValueKind.String ? type.GetString()! : "";
    }
}
