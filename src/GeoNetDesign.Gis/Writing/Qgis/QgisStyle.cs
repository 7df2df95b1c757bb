using System.Xml.Linq;
using static GeoNetDesign.Gis.Writing.Qgis.QgisXml;

namespace GeoNetDesign.Gis.Writing.Qgis;

/// <summary>A layer's style for QGIS, as a QML file or as part of a project.</summary>
internal static class QgisStyle
{
    public static string Qml(LayerSchema layer)
    {
        var root = new XElement(
            "qgis",
            Attribute("version", QgisVersion),
            Attribute("styleCategories", "Symbology|Labeling|Rendering"),
            Content(layer)
        );
        return Document(root);
    }

    /// <summary>The attributes and elements that style a layer.</summary>
    public static XObject[] Content(LayerSchema layer)
    {
        var style = layer.Style;
        if (style is null)
            return [];
        return
        [
            Flag("labelsEnabled", style.Labels.Count > 0),
            Flag("hasScaleBasedVisibilityFlag", style.FromScale > 0 || style.UpToScale > 0),
            Attribute("minScale", style.FromScale),
            Attribute("maxScale", style.UpToScale),
            QgisRenderer.Build(style, layer.Kind),
            QgisLabelling.Build(style, layer.Kind),
            new XElement("layerGeometryType", Dimension(layer.Kind)),
        ];
    }

    private static int Dimension(LayerKind kind) =>
        kind switch
        {
            LayerKind.Points => 0,
            LayerKind.Polygons => 2,
            _ => 1,
        };
}
