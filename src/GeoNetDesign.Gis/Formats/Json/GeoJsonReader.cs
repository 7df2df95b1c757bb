using System.Text;
using System.Text.Json;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>
/// Reads a collection, a feature, a bare geometry, or any of them one to a line. Features are parsed one at a time, so
/// a bad geometry spoils only its own feature and a large file is never held as a tree.
/// </summary>
internal sealed class GeoJsonReader
{
    private const int MaxDepth = 64;
    private const int BytesToRecogniseBy = 8192;

    public static readonly string[] Extensions =
    [
        ".geojson",
        ".json",
        ".geojsonl",
        ".geojsons",
        ".geojsonseq",
        ".jsonl",
        ".ndjson",
    ];

    private static readonly string[] CrsProperties = ["name", "code", "urn", "href"];

    private static readonly JsonReaderOptions ParserOptions = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = MaxDepth,
    };

    private readonly InputFile file;
    private readonly GeoJsonFeatures features = new();
    private string? statedCrs;

    private GeoJsonReader(InputFile file) => this.file = file;

    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options) =>
        [new(file.Stem, Kind: null, () => new GeoJsonReader(file).Read(options.Encoding))];

    /// <summary>Tells GeoJSON from other JSON by its first few kilobytes.</summary>
    public static bool LooksLikeGeoJson(InputFile file)
    {
        var start = file.ReadStart(BytesToRecogniseBy);
        return start.IndexOf("\"Feature"u8) >= 0 || start.IndexOf("\"coordinates\""u8) >= 0;
    }

    private SourceLayer Read(Encoding? chosen)
    {
        List<string> warnings = [];
        var json = TextDecoding.ToUtf8(file.ReadBytes(), file.Name, chosen, warnings).Span;
        try
        {
            ReadTopLevelValues(LenientJson.ToStrict(json));
        }
        catch (JsonException error)
        {
            throw InvalidJson(error);
        }
        catch (InvalidOperationException)
        {
            throw file.Corrupt($"feature {features.Count + 1} holds text that is not valid Unicode");
        }
        return features.ToLayer(file.Name) with { StatedCrs = statedCrs, Files = [file.Path], Warnings = warnings };
    }

    private void ReadTopLevelValues(ReadOnlySpan<byte> json)
    {
        var parser = new Utf8JsonReader(json, ParserOptions);
        while (parser.Read())
        {
            if (parser.TokenType == JsonTokenType.StartArray)
                ReadFeatureArray(ref parser);
            else if (parser.TokenType == JsonTokenType.StartObject)
                ReadTopLevelObject(ref parser);
            else
                throw NotGeoJson();
        }

        // A failed export leaves an empty file, whereas a layer without features is still a collection.
        if (parser.TokenType == JsonTokenType.None)
            throw file.Corrupt("it is empty");
    }

    private void ReadTopLevelObject(ref Utf8JsonReader parser)
    {
        // A copy of the parser stays at the object's start, in case it turns out to be no collection.
        var atStart = parser;
        bool isCollection = false;
        while (parser.Read() && parser.TokenType == JsonTokenType.PropertyName)
        {
            string name = parser.GetString()!;
            parser.Read();
            if (name == "features" && parser.TokenType == JsonTokenType.StartArray)
            {
                isCollection = true;
                ReadFeatureArray(ref parser);
            }
            else
            {
                ReadOtherMember(name, ref parser);
            }
        }
        if (!isCollection)
            ReadLoneObject(ref atStart);
    }

    private void ReadOtherMember(string name, ref Utf8JsonReader parser)
    {
        if (name == "spatialReference")
            throw new InputException(
                $"{file.Name} is Esri JSON. Export it as GeoJSON (f=geojson in a service's address)."
            );
        if (name == "crs")
            statedCrs = ParseCrs(JsonElement.ParseValue(ref parser)) ?? statedCrs;
        else
            parser.Skip();
    }

    /// <summary>Reads a feature or a geometry. Each member of a geometry collection becomes a feature.</summary>
    private void ReadLoneObject(ref Utf8JsonReader parser)
    {
        using var document = JsonDocument.ParseValue(ref parser);
        var root = document.RootElement;
        string type = root.GeoJsonType();
        if (features.Count == 0 && type is "" or "Topology" or "FeatureCollection")
            throw NotGeoJson();

        var geometries = type == "GeometryCollection" ? root.Member("geometries") : default;
        if (geometries.ValueKind != JsonValueKind.Array)
        {
            features.Add(root);
            return;
        }
        foreach (var geometry in geometries.EnumerateArray())
            features.Add(geometry);
    }

    private void ReadFeatureArray(ref Utf8JsonReader parser)
    {
        while (parser.Read() && parser.TokenType != JsonTokenType.EndArray)
        {
            using var document = JsonDocument.ParseValue(ref parser);
            features.Add(document.RootElement);
        }
    }

    private static string? ParseCrs(JsonElement crs)
    {
        if (crs.ValueKind == JsonValueKind.Null)
            return null;
        if (crs.ValueKind != JsonValueKind.Object)
            return crs.ToString();

        string rawText = crs.GetRawText();
        foreach (string property in CrsProperties)
        {
            string text = crs.Member("properties").Member(property).ToString();
            if (text.Length > 0)
                return text;
        }
        return rawText;
    }

    private InputException InvalidJson(JsonException error)
    {
        bool isTooDeep =
            error.Message.Contains("depth", StringComparison.Ordinal)
            && error.Message.Contains("exceeded", StringComparison.Ordinal);
        string problem = isTooDeep
            ? $"it is nested more than {MaxDepth} deep"
            : "it is not valid JSON, or is cut short,";
        return file.Corrupt($"{problem} at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}");
    }

    private InputException NotGeoJson() =>
        new($"{file.Name} is JSON, but not GeoJSON: it has no features or geometry. Export it as GeoJSON.");
}
