using System.Text;
using System.Text.Json;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>
/// Reads GeoJSON and Esri JSON: a collection, a feature, a bare geometry, any of them one to a line, or a list of
/// layers.
/// </summary>
internal sealed class GeoJsonReader
{
    public static readonly string[] Extensions =
    [
        ".geojson",
        ".json",
        ".geojsonl",
        ".geojsons",
        ".geojsonseq",
        ".jsonl",
        ".ndjson",
        ".esrijson",
    ];

    private readonly InputFile file;
    private readonly List<string> warnings = [];
    private readonly JsonContent content;

    private GeoJsonReader(InputFile file, Encoding? chosen)
    {
        this.file = file;
        content = Parse(JsonText.Read(file, chosen, warnings));
    }

    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options)
    {
        if (!new JsonStart(file.ReadStartAsText()).HoldsLayers)
            return [new(file.Stem, Kind: null, () => new GeoJsonReader(file, options.Encoding).ReadOnlyLayer())];
        return new GeoJsonReader(file, options.Encoding).ListParsedLayers();
    }

    /// <summary>Tells JSON with features, in any dialect, from other JSON by its start.</summary>
    public static bool LooksLikeGeoJson(InputFile file)
    {
        string text = file.ReadStartAsText();
        var start = new JsonStart(text);
        bool hasInnerFeatures = start.HoldsLayers && text.Contains("\"features\"", StringComparison.Ordinal);
        return start.HoldsFeatures || start.IsOsm || hasInnerFeatures;
    }

    private JsonContent Parse(ReadOnlyMemory<byte> text)
    {
        try
        {
            // A failed export leaves an empty file, whereas a layer without features is still a collection.
            var whole = new JsonContent(file);
            return whole.Add(text) ? whole : throw file.Corrupt("it is empty");
        }
        catch (JsonException error)
        {
            var byLine = JsonSequence.Recognises(file, text) ? JsonSequence.Read(file, text, warnings) : null;
            return byLine ?? throw JsonWalker.Explain(file, error);
        }
    }

    private List<AvailableLayer> ListParsedLayers()
    {
        var layers = content.InnerLayers.ToList();
        if (layers.Count == 0)
            return [new(file.Stem, Kind: null, ReadOnlyLayer)];
        if (content.Main.Features.Count > 0)
            layers.Insert(0, content.Main);

        string[] names = FieldNames.Distinct(layers.Select(layer => layer.Title.Length > 0 ? layer.Title : "layer"));
        return [.. layers.Zip(names, Offer)];
    }

    private AvailableLayer Offer(JsonLayer layer, string name) =>
        new(name, KindTally.Judge(layer.Features), () => Finish(layer, $"{file.Name}, layer {name}"));

    private SourceLayer ReadOnlyLayer()
    {
        var layers = content.InnerLayers.ToList();
        if (content.Main.IsCollection || content.HasRecords)
            layers.Add(content.Main);
        if (layers.Count == 1)
            return Finish(layers[0], file.Name);
        if (layers.Count > 1)
            throw new InputException($"{file.Name} has its layers after much other content. Export each on its own.");
        if (content.Error is not null)
            throw ServerReply.InPlaceOfData(file.Name, content.Error);
        throw new InputException(
            $"{file.Name} is JSON, but not GeoJSON or Esri JSON: it has no features or geometry. Export it as GeoJSON."
        );
    }

    private SourceLayer Finish(JsonLayer parsed, string name)
    {
        var layer = parsed.ToLayer(name);
        List<string> all = [.. warnings, .. layer.Warnings];
        if (parsed != content.Main && layer.Warnings.Count == 0)
            all.AddRange(content.Main.Paging.Warnings(name, layer.Features.Count));
        if (content.Error is not null)
        {
            string evidence = $"one page is the error '{ServerReply.Excerpt(content.Error)}'";
            all.Add(ServerReply.Incomplete(name, evidence, "Download it again."));
        }
        return layer with { Files = [file.Path], Warnings = all };
    }
}
