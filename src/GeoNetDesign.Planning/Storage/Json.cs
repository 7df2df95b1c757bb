using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Storage;

/// <summary>How the product writes JSON.</summary>
internal static class Json
{
    public static JsonSerializerOptions Style { get; } =
        new()
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = GeoJsonWriter.Encoder,
        };

    /// <summary>A plain value, a setting as it is written, or a list of those.</summary>
    public static JsonNode? From(object? value) =>
        value switch
        {
            null => null,
            JsonNode node => node.Parent is null ? node : node.DeepClone(),
            string text => text,
            bool flag => flag,
            int integer => integer,
            long integer => integer,
            double real => real,
            decimal exact => exact,
            CatalogueEntry entry => Object(entry, member => member.Key, member => member.Value),
            IEnumerable list => new JsonArray([.. list.Cast<object?>().Select(From)]),
            _ => throw new ArgumentException($"A {value.GetType().Name} has no JSON form.", nameof(value)),
        };

    /// <summary>An object with a member for each item.</summary>
    public static JsonObject Object<T>(IEnumerable<T> items, Func<T, string> name, Func<T, object?> value) =>
        new(items.Select(item => KeyValuePair.Create(name(item), From(value(item)))));
}
