using System.Text;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Xml;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>OpenStreetMap XML, as the API, editors and Overpass write it.</summary>
internal sealed class OsmXml(InputFile file, Encoding? chosen) : OsmFile(file)
{
    private Encoding? encoding;

    public override IEnumerable<OsmObject> Read(OsmType type)
    {
        string wanted = type.ToString().ToLowerInvariant();
        encoding ??= XmlText.Detect(File, chosen, EncodingWarnings);
        using var xml = new XmlWalker(File, StreamedText.Open(File, encoding));
        CheckRoot(xml);
        while (xml.MoveToNextElement())
        {
            if (xml.Name == wanted)
                yield return ToObject(type, xml.ReadElement());
            else if (xml.Name == "remark")
                HeedRemark(xml.ReadElement().Text);
            else if (xml.Name == "error")
                HeedError(xml.ReadElement().Text);
            else if (xml.Name == "action")
                throw OnlyChanges();
        }
    }

    private void CheckRoot(XmlWalker xml)
    {
        xml.MoveToNextElement();
        if (xml.Name is "osmChange" or "osmAugmentedDiff")
            throw OnlyChanges();
        if (xml.Name != "osm")
            throw File.Corrupt("it is not OpenStreetMap XML");
    }

    private InputException OnlyChanges() =>
        new(
            $"{File.Name} lists changes to OpenStreetMap, not the map. "
                + "Download an extract, or apply the changes to one with 'osmium apply-changes'."
        );

    private OsmObject ToObject(OsmType type, XmlTree element)
    {
        long id = element.Integer("id") ?? throw File.Corrupt($"the {element.Name} at line {element.Line} has no id");
        var tags = element.All("tag").Select(tag => new OsmTag(tag["k"] ?? "", tag["v"] ?? ""));
        var ways = element.All("member").Where(member => member["type"] == "way");
        return new OsmObject(type, id)
        {
            Version = element.Integer("version") ?? 0,

            // An editor keeps what was deleted in the file until it is uploaded.
            IsDeleted = element["action"] == "delete" || element["visible"] == "false",
            Tags = element.IsLeaf ? [] : [.. tags.DistinctBy(tag => tag.Key)],
            Location = ToPoint(element) ?? ToPoint(element.First("center")) ?? ToCentre(element.First("bounds")),
            Vertices = ToVertices(element),
            Members = element.IsLeaf ? [] : [.. ways.Select(ToMember)],
        };
    }

    private static OsmMember ToMember(XmlTree member) =>
        new(member.Integer("ref") ?? 0, member["role"] ?? "", ToVertices(member));

    private static OsmVertex[] ToVertices(XmlTree way) => way.IsLeaf ? [] : [.. way.All("nd").Select(ToVertex)];

    private static OsmVertex ToVertex(XmlTree vertex) =>
        new(vertex.Integer("ref") ?? OsmVertex.NoNode, ToPoint(vertex));

    private static GeoPoint? ToPoint(XmlTree? element, string longitude = "lon", string latitude = "lat") =>
        element?.Number(longitude) is { } x && element.Number(latitude) is { } y ? new GeoPoint(x, y) : null;

    private static GeoPoint? ToCentre(XmlTree? bounds)
    {
        var southWest = ToPoint(bounds, "minlon", "minlat");
        var northEast = ToPoint(bounds, "maxlon", "maxlat");
        return northEast is null ? null : southWest?.Towards(northEast.Value, share: 0.5);
    }
}
