using System.Text;
using System.Text.Json;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Tells the dialect of JSON from the members that its first object starts with.</summary>
internal sealed class JsonStart
{
    private static readonly string[] FeatureMembers =
    [
        "features",
        "geometry",
        "geometries",
        "coordinates",
        "geometryType",
        "spatialReference",
        "featureSet",
        "paths",
        "rings",
    ];

    private static readonly string[] LayerMembers = ["layers", "operationalLayers", "featureCollection"];

    private readonly HashSet<string> members = [];
    private string type = "";

    /// <param name="text">The start of a file, which may break off anywhere.</param>
    public JsonStart(string text)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text.Replace('\u001E', ' '));
        var parser = new Utf8JsonReader(utf8, isFinalBlock: false, new JsonReaderState(JsonWalker.ParserOptions));
        try
        {
            ReadMembers(ref parser);
        }
        catch (JsonException)
        {
            // The members so far will do. The reader tells what is wrong.
        }
    }

    public bool IsOsm =>
        type is "node" or "way" or "relation" || (!HoldsFeatures && members.Overlaps(["elements", "osm3s"]));

    /// <summary>TopoJSON and CityJSON have geometry too, but no features that stand alone.</summary>
    public bool IsOtherFormat =>
        type is "Topology" or "CityJSON" || (!HoldsFeatures && members.Overlaps(["arcs", "CityObjects"]));

    public bool HoldsFeatures => type is "Feature" or "FeatureCollection" || members.Overlaps(FeatureMembers);

    public bool HoldsLayers => members.Overlaps(LayerMembers);

    public bool IsError => members.Contains("error");

    private void ReadMembers(ref Utf8JsonReader parser)
    {
        while (parser.Read() && parser.TokenType == JsonTokenType.StartArray)
            continue;
        int depth = parser.CurrentDepth + 1;
        while (parser.Read() && parser.CurrentDepth >= depth)
        {
            if (parser.TokenType != JsonTokenType.PropertyName || parser.CurrentDepth > depth)
                continue;
            string name = Encoding.UTF8.GetString(parser.ValueSpan);
            members.Add(name);
            if (name == "type" && parser.Read())
                type = Encoding.UTF8.GetString(parser.ValueSpan);
        }
    }
}
