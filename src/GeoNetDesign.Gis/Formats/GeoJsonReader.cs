using System.Text;
using System.Text.Json;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats;

/// <summary>
/// Reads a collection, a feature, a bare geometry, or any of them one to a line. Features are parsed one at a time, so a bad
/// geometry spoils only its own feature and a large file is never held as a tree.
/// </summary>
internal sealed class GeoJsonReader
{
    public const int DeepestNesting = 64;

    private readonly List<Feature> features = [];
    private readonly OrderedDictionary<string, string> fields = [];
    private readonly List<FieldValue> values = [];
    private readonly List<Part> parts = [];
    private readonly InputFile file;
    private string? crs;

    private GeoJsonReader(InputFile file) => this.file = file;

    public static SourceLayer Read(InputFile file, Encoding? chosen)
    {
        List<string> warnings = [];
        var json = TextDecoding.ToUtf8(file.ReadBytes(), file.Name, chosen, warnings).Span;
        var reader = new GeoJsonReader(file);
        try
        {
            reader.ReadAll(
                json.Contains((byte)0x1E) || json.IndexOf("NaN"u8) >= 0 || json.IndexOf("Infinity"u8) >= 0
                    ? Strict(json)
                    : json
            );
        }
        catch (JsonException error)
        {
            string what =
                error.Message.Contains("depth", StringComparison.Ordinal)
                && error.Message.Contains("exceeded", StringComparison.Ordinal)
                    ? $"it is nested more than {DeepestNesting} deep"
                    : "it is not valid JSON, or is cut short,";
            throw file.Corrupt($"{what} at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}");
        }
        catch (InvalidOperationException)
        {
            throw file.Corrupt($"feature {reader.features.Count + 1} holds text that is not valid Unicode");
        }
        return new SourceLayer(file.Name, [.. reader.fields.Keys], reader.features)
        {
            StatedCrs = reader.crs,
            Files = [file.Path],
            Warnings = warnings,
        };
    }

    /// <summary>Tells GeoJSON from other JSON by its first few kilobytes.</summary>
    public static bool LooksLikeOne(InputFile file)
    {
        using var stream = file.Open();
        byte[] start = new byte[8192];
        var read = start.AsSpan(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        return read.IndexOf("\"Feature"u8) >= 0 || read.IndexOf("\"coordinates\""u8) >= 0;
    }

    /// <summary>Blanks the record separators of a text sequence, and turns the NaN and Infinity that scripts write into null.</summary>
    private static ReadOnlySpan<byte> Strict(ReadOnlySpan<byte> json)
    {
        var strict = new MemoryStream(json.Length);
        bool inText = false;
        for (int i = 0; i < json.Length; i++)
        {
            var rest = json[i..];
            int word =
                inText ? 0
                : rest.StartsWith("NaN"u8) ? 3
                : rest.StartsWith("Infinity"u8) ? 8
                : rest.StartsWith("-Infinity"u8) ? 9
                : 0;
            int taken =
                word > 0 ? word
                : inText && rest is [(byte)'\\', _, ..] ? 2
                : 1;
            inText ^= rest[0] == '"';
            strict.Write(
                word > 0 ? "null"u8
                : rest[0] == 0x1E ? " "u8
                : rest[..taken]
            );
            i += taken - 1;
        }
        return strict.GetBuffer().AsSpan(0, (int)strict.Length);
    }

    private void ReadAll(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(
            json,
            new JsonReaderOptions
            {
                AllowMultipleValues = true,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = DeepestNesting,
            }
        );
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.StartArray)
                ReadFeatures(ref reader);
            else if (reader.TokenType == JsonTokenType.StartObject)
                ReadTopObject(ref reader);
            else
                throw NotGeoJson();
        }

        // A failed export leaves such a file; a layer without features is still a collection.
        if (reader.TokenType == JsonTokenType.None)
            throw file.Corrupt("it is empty");
    }

    private void ReadTopObject(ref Utf8JsonReader reader)
    {
        var whole = reader;
        bool collection = false;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = reader.GetString()!;
            reader.Read();
            if (name == "features" && reader.TokenType == JsonTokenType.StartArray)
            {
                collection = true;
                ReadFeatures(ref reader);
            }
            else if (name == "crs")
            {
                crs = CrsOf(JsonElement.ParseValue(ref reader)) ?? crs;
            }
            else if (name == "spatialReference")
            {
                throw new InputException(
                    $"{file.Name} is Esri JSON. Export it as GeoJSON (f=geojson in a service's address)."
                );
            }
            else
            {
                reader.Skip();
            }
        }
        if (collection)
            return;

        using var document = JsonDocument.ParseValue(ref whole);
        var root = document.RootElement;
        if (TypeOf(root) is "" or "Topology" or "FeatureCollection" && features.Count == 0)
            throw NotGeoJson();
        if (
            TypeOf(root) == "GeometryCollection"
            && Member(root, "geometries") is { ValueKind: JsonValueKind.Array } geometries
        )
        {
            foreach (var geometry in geometries.EnumerateArray())
                Add(geometry);
        }
        else
        {
            Add(root);
        }
    }

    private void ReadFeatures(ref Utf8JsonReader reader)
    {
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            using var document = JsonDocument.ParseValue(ref reader);
            Add(document.RootElement);
        }
    }

    private void Add(JsonElement item)
    {
        values.Clear();
        parts.Clear();
        if (Member(item, "properties") is { ValueKind: JsonValueKind.Object } properties)
        {
            foreach (var property in properties.EnumerateObject())
                AddValue(property.Name, property.Value);
        }
        if (
            Member(item, "id") is { ValueKind: JsonValueKind.String or JsonValueKind.Number } id
            && !values.Exists(value => value.Field == "id")
        )
            AddValue("id", id);

        var geometry =
            Member(item, "geometry") is { ValueKind: not JsonValueKind.Undefined } own ? own
            : TypeOf(item) is "Feature" or "" ? default
            : item;
        string? fault = null;
        try
        {
            AddGeometry(geometry);
        }
        catch (FormatException bad)
        {
            fault = bad.Message;
            parts.Clear();
        }
        features.Add(new Feature(features.Count + 1, [.. parts], [.. values]) { Fault = fault });
    }

    private void AddValue(string name, JsonElement value)
    {
        // One string for each field's name, however many features repeat it.
        if (!fields.TryGetValue(name, out string? field))
            fields[name] = field = name;
        object? read = value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => value.GetString(),
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Number when value.TryGetInt64(out long whole) => whole,
            JsonValueKind.Number
                when value.GetRawText().AsSpan().ContainsAny(".eE") && double.IsFinite(value.GetDouble()) =>
                value.GetDouble(),
            _ => value.GetRawText(),
        };
        if (read is not null)
            values.Add(new FieldValue(field, read));
    }

    private void AddGeometry(JsonElement geometry)
    {
        if (geometry.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined)
            return;
        if (TypeOf(geometry) == "GeometryCollection")
        {
            foreach (var member in Items(Member(geometry, "geometries")))
                AddGeometry(member);
            return;
        }
        var (kind, depth) = TypeOf(geometry).ToUpperInvariant() switch
        {
            "POINT" => (PartKind.Point, 0),
            "MULTIPOINT" => (PartKind.Point, 1),
            "LINESTRING" => (PartKind.Line, 0),
            "MULTILINESTRING" => (PartKind.Line, 1),
            "POLYGON" => (PartKind.Ring, 1),
            "MULTIPOLYGON" => (PartKind.Ring, 2),
            _ => throw new FormatException($"its geometry's type '{TypeOf(geometry)}' is not known"),
        };
        AddParts(Member(geometry, "coordinates"), kind, depth);
    }

    private void AddParts(JsonElement coordinates, PartKind kind, int depth)
    {
        var items = Items(coordinates);
        if (depth > 0)
        {
            foreach (var item in items)
                AddParts(item, kind, depth - 1);
        }
        else if (coordinates.GetArrayLength() > 0)
        {
            parts.Add(new Part(kind, kind == PartKind.Point ? [PointOf(coordinates)] : [.. items.Select(PointOf)]));
        }
    }

    private static GeoPoint PointOf(JsonElement position) =>
        position.ValueKind == JsonValueKind.Array
        && position.GetArrayLength() >= 2
        && position[0] is { ValueKind: JsonValueKind.Number } x
        && position[1] is { ValueKind: JsonValueKind.Number } y
            ? new GeoPoint(x.GetDouble(), y.GetDouble())
            : throw new FormatException("one of its positions is not a pair of numbers");

    private static JsonElement.ArrayEnumerator Items(JsonElement array) =>
        array.ValueKind == JsonValueKind.Array
            ? array.EnumerateArray()
            : throw new FormatException("its coordinates are not a list");

    private static JsonElement Member(JsonElement item, string name) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty(name, out var member) ? member : default;

    private static string TypeOf(JsonElement item) =>
        Member(item, "type") is { ValueKind: JsonValueKind.String } type ? type.GetString()! : "";

    private static string? CrsOf(JsonElement member) =>
        member.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.Object => ((string[])["name", "code", "urn", "href"])
                .Select(key => Member(Member(member, "properties"), key).ToString())
                .FirstOrDefault(text => text.Length > 0, member.GetRawText()),
            _ => member.ToString(),
        };

    private InputException NotGeoJson() =>
        new($"{file.Name} is JSON, but not GeoJSON: it has no features or geometry. Export it as GeoJSON.");
}
