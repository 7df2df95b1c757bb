using System.Globalization;
using System.Xml;
using OsmSharp;
using OsmSharp.Tags;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Streams the objects of one type from OpenStreetMap XML.</summary>
internal static class OsmXml
{
    private const int MaxDepth = 64;

    public static IEnumerable<OsmGeo> Decode(Stream stream, OsmGeoType type)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            IgnoreWhitespace = true,
            IgnoreComments = true,
        };
        using var xml = XmlReader.Create(stream, settings);
        if (xml.MoveToContent() != XmlNodeType.Element || xml.Name != "osm")
            throw new XmlException("It is not OpenStreetMap XML.");

        string elementName = type.ToString().ToLowerInvariant();
        while (xml.Read())
        {
            if (xml.Depth > MaxDepth)
                throw new XmlException($"It is nested more than {MaxDepth} deep.");
            if (xml.NodeType == XmlNodeType.Element && xml.Name == elementName && !IsDeleted(xml))
                yield return ReadObject(xml, type);
        }
    }

    /// <summary>An editor keeps what was deleted in the file until it is uploaded.</summary>
    private static bool IsDeleted(XmlReader xml) =>
        xml.GetAttribute("action") == "delete" || xml.GetAttribute("visible") == "false";

    private static OsmGeo ReadObject(XmlReader xml, OsmGeoType type)
    {
        long id = ReadId(xml, "id");
        double? longitude = ReadDegrees(xml, "lon");
        double? latitude = ReadDegrees(xml, "lat");
        var tags = new TagsCollection();
        List<RelationMember> members = [];
        if (!xml.IsEmptyElement)
            ReadChildren(xml, tags, members);

        OsmGeo item = type switch
        {
            OsmGeoType.Node => new Node { Longitude = longitude, Latitude = latitude },
            OsmGeoType.Way => new Way { Nodes = [.. members.Select(member => member.Id)] },
            _ => new Relation { Members = [.. members] },
        };
        item.Id = id;
        item.Tags = tags;
        return item;
    }

    /// <summary>The members are the nodes of a way, or the ways of a relation.</summary>
    private static void ReadChildren(XmlReader xml, TagsCollection tags, List<RelationMember> members)
    {
        string parentName = xml.Name;
        while (xml.Read() && xml.Name != parentName)
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.Name == "tag")
                tags.AddOrReplace(xml.GetAttribute("k") ?? "", xml.GetAttribute("v") ?? "");
            else if (IsMember(xml))
                members.Add(new RelationMember(ReadId(xml, "ref"), xml.GetAttribute("role") ?? "", OsmGeoType.Way));
        }
    }

    private static bool IsMember(XmlReader xml) =>
        (xml.Name == "nd" || xml.GetAttribute("type") == "way") && xml.GetAttribute("ref") is not null;

    private static long ReadId(XmlReader xml, string attribute) =>
        long.Parse(xml.GetAttribute(attribute) ?? "", CultureInfo.InvariantCulture);

    private static double? ReadDegrees(XmlReader xml, string attribute) =>
        xml.GetAttribute(attribute) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;
}
