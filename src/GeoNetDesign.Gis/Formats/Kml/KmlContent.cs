using System.Text;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Xml;

namespace GeoNetDesign.Gis.Formats.Kml;

/// <summary>Gathers what one or more KML documents hold. Only one placemark at a time is held as a tree.</summary>
internal sealed class KmlContent(Encoding? chosen)
{
    private readonly KmlFields fields = new();

    public List<KmlPlacemark> Placemarks { get; } = [];

    /// <summary>The addresses of the network links, which are never followed.</summary>
    public List<string> Links { get; } = [];

    public bool HasOverlays { get; private set; }

    public List<string> Warnings { get; } = [];

    /// <summary>Adds a document, as a folder of its own unless the name for that is empty.</summary>
    public void Add(InputFile file, string folderName)
    {
        var encoding = XmlText.Detect(file, chosen, Warnings);
        using var xml = new XmlWalker(file, StreamedText.Open(file, encoding));
        var folder = new KmlFolder(parent: null, depth: -1) { Name = folderName };
        while (xml.MoveToNextElement())
        {
            while (xml.Depth <= folder.Depth)
                folder = folder.Parent!;
            if (xml.Name is "Folder" or "Document")
                folder = Enter(xml, folder);
            else
                ReadOther(xml, folder);
        }
    }

    private static KmlFolder Enter(XmlWalker xml, KmlFolder parent) =>
        new(parent, xml.Depth) { IsWholeFile = xml.Name == "Document" && parent.Parent is null };

    private void ReadOther(XmlWalker xml, KmlFolder folder)
    {
        switch (xml.Name)
        {
            case "Placemark":
                AddPlacemark(xml.ReadElement(), folder);
                break;
            case "name" when xml.Depth == folder.Depth + 1:
                folder.Name = xml.ReadElement().Text;
                break;
            case "Schema":
                fields.AddSchema(xml.ReadElement());
                break;
            case "NetworkLink":
                AddLink(xml.ReadElement());
                break;
            case "GroundOverlay" or "PhotoOverlay":
                HasOverlays = true;
                break;

            // These change placemarks for an animation, and add none.
            case "Tour"
            or "NetworkLinkControl":
                xml.ReadElement();
                break;
        }
    }

    private void AddPlacemark(XmlTree placemark, KmlFolder folder)
    {
        var parts = KmlGeometry.Parse(placemark, out string? fault);
        var feature = new Feature(Placemarks.Count + 1, parts, fields.Read(placemark)) { Fault = fault };
        Placemarks.Add(new KmlPlacemark(feature, folder));
    }

    private void AddLink(XmlTree networkLink)
    {
        var link = networkLink.First("Link") ?? networkLink.First("Url");
        Links.Add(link?.First("href")?.Text ?? "");
    }
}
