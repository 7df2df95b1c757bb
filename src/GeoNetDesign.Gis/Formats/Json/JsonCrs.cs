using System.Text.Json;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Gathers what JSON says of a layer's coordinate system, in any of the places where that can stand.</summary>
internal sealed class JsonCrs
{
    // Esri numbers its own systems above EPSG's.
    private const int LastEpsgCode = 32767;

    private static readonly string[] LegacyProperties = ["name", "code", "urn", "href"];

    private readonly HashSet<string> ofCollections = [];
    private readonly HashSet<string> ofGeometries = [];
    private bool hasGeometryWithoutOwn;
    private string? lastReference;

    /// <summary>The system of the map or definition around the layer, which counts if the layer states none.</summary>
    public string? Inherited { get; set; }

    /// <summary>The code or well-known text in one of Esri's spatial references, or null.</summary>
    public static string? ParseEsri(JsonElement reference)
    {
        long?[] numbers = [reference.Member("latestWkid").AsInteger(), reference.Member("wkid").AsInteger()];
        var codes = numbers.OfType<long>().Where(number => number > 0).Select(ToCode).ToList();
        string[] texts = [reference.Member("wkt").AsText(), reference.Member("wkt2").AsText()];
        return codes.Find(code => CrsTable.ByCode(code) is not null)
            ?? Array.Find(texts, text => text.Length > 0)
            ?? codes.FirstOrDefault();
    }

    /// <summary>The code in the "crs" member that GeoJSON had before 2016, or null.</summary>
    public static string? ParseLegacy(JsonElement crs)
    {
        if (crs.ValueKind == JsonValueKind.Null)
            return null;
        var texts = LegacyProperties.Select(property => crs.Member("properties").Member(property).AsText());
        return texts.FirstOrDefault(text => text.Length > 0) ?? crs.AsText();
    }

    public void AddOfCollection(string? crs)
    {
        if (crs is not null)
            ofCollections.Add(crs);
    }

    public void AddOfGeometry(JsonElement reference)
    {
        // Every geometry of a layer tends to repeat the same words.
        string text = reference.AsText();
        if (text == lastReference)
            return;
        lastReference = text;
        if (ParseEsri(reference) is { } crs)
            ofGeometries.Add(crs);
        else
            hasGeometryWithoutOwn = true;
    }

    /// <summary>The layer's one system, or null. A geometry's own overrules its collection's.</summary>
    public string? Settle(string layerName)
    {
        bool allHaveTheirOwn = ofGeometries.Count > 0 && !hasGeometryWithoutOwn;
        var stated = allHaveTheirOwn ? ofGeometries : ofGeometries.Concat(ofCollections);
        var systems = stated.DistinctBy(crs => CrsTable.ByCode(crs)?.ToString() ?? crs).ToList();
        if (systems.Count <= 1)
            return systems.FirstOrDefault() ?? Inherited;
        string names = Spelling.List(systems.Select(ServerReply.Excerpt));
        throw new InputException($"{layerName} mixes the coordinate systems {names}. Export it in one.");
    }

    private static string ToCode(long number) => number <= LastEpsgCode ? $"EPSG:{number}" : $"ESRI:{number}";
}
