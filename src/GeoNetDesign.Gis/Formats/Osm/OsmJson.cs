using System.Text;
using System.Text.Json;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Json;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>The JSON of Overpass and of OpenStreetMap's API. It is parsed once, and its objects are kept.</summary>
internal sealed class OsmJson(InputFile file, Encoding? chosen) : OsmFile(file)
{
    private List<OsmObject>? objects;

    public override IEnumerable<OsmObject> Read(OsmType type)
    {
        objects ??= ReadAll();
        foreach (var item in objects.Where(item => item.Type == type))
        {
            File.Cancellation.ThrowIfCancellationRequested();
            yield return item;
        }
    }

    private List<OsmObject> ReadAll()
    {
        var json = new JsonWalker(File, JsonText.Read(File, chosen, EncodingWarnings));
        List<OsmObject> all = [];
        try
        {
            // Scripts often save just the list of elements.
            while (json.MoveToNextValue())
            {
                if (json.IsAtArray)
                    ReadElements(ref json, all);
                else if (json.IsAtObject)
                    ReadAnswer(ref json, all);
            }
        }
        catch (JsonException error)
        {
            throw JsonWalker.Explain(File, error);
        }
        return all;
    }

    private void ReadAnswer(ref JsonWalker json, List<OsmObject> all)
    {
        while (json.MoveToNextMember(out string name))
        {
            if (name == "elements" && json.IsAtArray)
                ReadElements(ref json, all);
            else if (name == "remark")
                HeedRemark(json.ReadValue().AsText());
            else if (name == "error")
                HeedError(json.ReadValue().AsText());
            else
                json.Skip();
        }
    }

    private void ReadElements(ref JsonWalker json, List<OsmObject> all)
    {
        while (json.MoveToNextValue())
        {
            using var document = json.ReadDocument();
            var element = document.RootElement;
            if (TypeOf(element) is { } type)
                all.Add(ToObject(type, element, number: all.Count + 1));
            else if (element.Has("error"))
                HeedError(element.Member("error").AsText());
        }
    }

    /// <summary>Overpass also lists areas and counts, which are no objects of the map.</summary>
    private static OsmType? TypeOf(JsonElement element) =>
        element.GeoJsonType() switch
        {
            "node" => OsmType.Node,
            "way" => OsmType.Way,
            "relation" => OsmType.Relation,
            _ => null,
        };

    private OsmObject ToObject(OsmType type, JsonElement element, int number)
    {
        long id = element.Member("id").AsInteger() ?? throw File.Corrupt($"its element {number} has no id");
        var tags = element.Member("tags").Properties().Select(tag => new OsmTag(tag.Key(), tag.Value.AsText()));
        var ways = element.Member("members").Items().Where(member => TypeOf(member) == OsmType.Way);
        return new OsmObject(type, id)
        {
            Version = element.Member("version").AsInteger() ?? 0,
            IsDeleted = element.Member("visible").ValueKind == JsonValueKind.False,
            Tags = [.. tags],
            Location = ToPoint(element) ?? ToPoint(element.Member("center")) ?? ToCentre(element.Member("bounds")),
            Vertices = ToVertices(element),
            Members = [.. ways.Select(ToMember)],
        };
    }

    private static OsmMember ToMember(JsonElement member) =>
        new(member.Member("ref").AsInteger() ?? 0, member.Member("role").AsText(), ToVertices(member));

    /// <summary>The ids and the locations are two lists side by side, of which either may be missing.</summary>
    private static OsmVertex[] ToVertices(JsonElement way)
    {
        long?[] ids = [.. way.Member("nodes").Items().Select(id => id.AsInteger())];
        GeoPoint?[] points = [.. way.Member("geometry").Items().Select(point => ToPoint(point))];
        if (points.Length > 0 && points.Length != ids.Length)
            ids = [];

        var vertices = new OsmVertex[Math.Max(ids.Length, points.Length)];
        for (int i = 0; i < vertices.Length; i++)
            vertices[i] = new OsmVertex(ids.ElementAtOrDefault(i) ?? OsmVertex.NoNode, points.ElementAtOrDefault(i));
        return vertices;
    }

    private static GeoPoint? ToPoint(JsonElement element, string longitude = "lon", string latitude = "lat") =>
        element.Member(longitude).AsNumber() is { } x && element.Member(latitude).AsNumber() is { } y
            ? new GeoPoint(x, y)
            : null;

    private static GeoPoint? ToCentre(JsonElement bounds)
    {
        var southWest = ToPoint(bounds, "minlon", "minlat");
        var northEast = ToPoint(bounds, "maxlon", "maxlat");
        return northEast is null ? null : southWest?.Towards(northEast.Value, share: 0.5);
    }
}
