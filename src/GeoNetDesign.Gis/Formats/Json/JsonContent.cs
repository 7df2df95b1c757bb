using System.Text.Json;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>
/// Finds the features in GeoJSON and Esri JSON, whose members may come in any order. Features are parsed one at a time,
/// so a bad geometry spoils only its own feature and a large file is never held as a tree.
/// </summary>
internal sealed class JsonContent(InputFile file)
{
    private readonly List<JsonLayer> innerLayers = [];

    /// <summary>The features that are in no list of layers. Most files have no others.</summary>
    public JsonLayer Main { get; } = new();

    /// <summary>The layers of a web map, a feature collection of Esri's, or a query to a whole service.</summary>
    public IEnumerable<JsonLayer> InnerLayers => innerLayers.Where(layer => layer.IsCollection);

    /// <summary>Whether there is any feature or geometry outside a collection.</summary>
    public bool HasRecords { get; private set; }

    /// <summary>The error that a service has answered with, or null.</summary>
    public string? Error { get; private set; }

    /// <summary>Adds every value of the text. Returns false if it has none.</summary>
    /// <exception cref="JsonException">The text is not a run of objects and arrays.</exception>
    public bool Add(ReadOnlyMemory<byte> text)
    {
        var json = new JsonWalker(file, text);
        bool hasValue = false;
        while (json.MoveToNextValue())
        {
            hasValue = true;
            if (json.IsAtArray)
                ReadArray(ref json);
            else if (json.IsAtObject)
                ReadObject(ref json, mayBeError: true);
            else
                throw new JsonException();
        }
        return hasValue;
    }

    private void ReadArray(ref JsonWalker json)
    {
        while (json.MoveToNextValue())
        {
            if (json.IsAtObject)
                ReadObject(ref json, mayBeError: false);
            else
                AddFeature(ref json, Main);
        }
    }

    /// <summary>Reads a collection, a feature or a geometry.</summary>
    private void ReadObject(ref JsonWalker json, bool mayBeError)
    {
        if (IsContainer(json))
        {
            ReadContainer(ref json, Main);
            return;
        }
        using var document = json.ReadDocument();
        var item = document.RootElement;
        bool isRecord =
            item.GeoJsonType() == "Feature"
            || item.Has("coordinates")
            || item.Has("geometry")
            || item.Has("attributes")
            || EsriGeometry.Recognises(item);
        if (item.Has("crs"))
            Main.Crs.AddOfCollection(JsonCrs.ParseLegacy(item.Member("crs")));

        if (isRecord)
            Main.Add(item);
        else if (mayBeError && ErrorIn(item) is { } error)
            Error = error;
        else
            Main.AddUnreadable("it is no feature or geometry");
        HasRecords |= isRecord;
    }

    /// <summary>Looks ahead with a copy of the walker, only as far as the first member that tells.</summary>
    private static bool IsContainer(JsonWalker json)
    {
        while (json.MoveToNextMember(out string name))
        {
            if (name is "geometry" or "coordinates")
                return false;
            if (json.IsAtArray && name is "features" or "geometries" or "layers" or "operationalLayers")
                return true;
            if (json.IsAtObject && name is "featureSet" or "featureCollection")
                return true;
            json.Skip();
        }
        return false;
    }

    /// <summary>ArcGIS, GeoServer and OGC API each have their own shape of error.</summary>
    private static string? ErrorIn(JsonElement reply)
    {
        var error = reply.Has("error") ? reply.Member("error") : reply.Member("exceptions").Items().FirstOrDefault();
        if (error.ValueKind == JsonValueKind.String)
            return error.AsText();
        if (error.ValueKind != JsonValueKind.Object)
            error = reply;

        JsonElement[] words = [error.Member("message"), error.Member("text"), error.Member("description")];
        var details = words.Concat(error.Member("details").Items()).Select(word => word.AsText());
        string message = string.Join(' ', details.Where(text => text.Length > 0).Distinct());
        string code = error.Member("code").AsText();
        bool isError = (code.Length > 0 && message.Length > 0) || reply.Has("error");
        return isError ? $"{code} {message}" : null;
    }

    private void ReadContainer(ref JsonWalker json, JsonLayer layer)
    {
        int firstInner = innerLayers.Count;
        while (json.MoveToNextMember(out string name))
        {
            if (json.IsAtArray && name is "features" or "geometries")
                ReadFeatures(ref json, layer);
            else if (json.IsAtArray && name is "layers" or "operationalLayers")
                ReadLayers(ref json);
            else if (json.IsAtObject && name is "featureSet" or "featureCollection")
                ReadContainer(ref json, layer);
            else
                ReadDescription(ref json, name, layer);
        }
        foreach (var inner in innerLayers.Skip(firstInner))
            inner.Crs.Inherited ??= layer.Crs.Settle(file.Name);
    }

    private static void ReadFeatures(ref JsonWalker json, JsonLayer layer)
    {
        layer.IsCollection = true;
        while (json.MoveToNextValue())
            AddFeature(ref json, layer);
    }

    private static void AddFeature(ref JsonWalker json, JsonLayer layer)
    {
        using var document = json.ReadDocument();
        layer.Add(document.RootElement);
    }

    private void ReadLayers(ref JsonWalker json)
    {
        while (json.MoveToNextValue())
        {
            if (!json.IsAtObject)
            {
                json.Skip();
                continue;
            }
            var layer = new JsonLayer();
            innerLayers.Add(layer);
            ReadContainer(ref json, layer);
        }
    }

    private void ReadDescription(ref JsonWalker json, string name, JsonLayer layer)
    {
        if (name == "crs")
            layer.Crs.AddOfCollection(JsonCrs.ParseLegacy(json.ReadValue()));
        else if (name == "spatialReference")
            layer.Crs.AddOfCollection(JsonCrs.ParseEsri(json.ReadValue()));
        else if (name == "layerDefinition")
            ReadDefinition(json.ReadValue(), layer);
        else if (name is "name" or "title" || (name == "id" && layer.Title.Length == 0))
            layer.Title = json.ReadValue().AsText();
        else if (name == "transform")
            RefuseQuantised(json.ReadValue());
        else if (JsonPaging.IsSign(name))
            layer.Paging.Add(name, json.ReadValue());
        else
            json.Skip();
    }

    private static void ReadDefinition(JsonElement definition, JsonLayer layer)
    {
        if (definition.Has("name"))
            layer.Title = definition.Member("name").AsText();
        layer.Crs.Inherited = JsonCrs.ParseEsri(definition.Member("spatialReference"))
            ?? JsonCrs.ParseEsri(definition.Member("extent").Member("spatialReference"));
    }

    /// <summary>Such coordinates count the pixels of a web map, and have lost the detail that joins roads.</summary>
    private void RefuseQuantised(JsonElement transform)
    {
        if (!transform.Has("scale"))
            return;
        throw new InputException(
            $"{file.Name} has coordinates that are rounded for drawing on a screen. "
                + "Download it again without quantizationParameters in the address."
        );
    }
}
