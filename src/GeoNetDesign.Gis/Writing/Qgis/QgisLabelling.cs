using System.Xml.Linq;
using GeoNetDesign.Gis.Styling;
using static GeoNetDesign.Gis.Writing.Qgis.QgisXml;

namespace GeoNetDesign.Gis.Writing.Qgis;

/// <summary>A style's labels as rule-based QGIS labelling, with a rule for each.</summary>
internal static class QgisLabelling
{
    // The renderer's rules have the keys below this one.
    private const int FirstKey = 100;

    // QGIS's numbers for where a label goes. Around a point, it tries the cartographer's positions in turn.
    private const int AlongLine = 2;
    private const int HorizontalInPolygon = 4;
    private const int AroundPoint = 6;

    // QGIS's flags for a label beside a line.
    private const int AboveLine = 2;
    private const int AboveAsSeenOnMap = 8;

    // Qt's numbers for the weight of a font and the corners of an outline.
    private const int NormalWeight = 50;
    private const int BoldWeight = 75;
    private const int RoundJoin = 128;

    // Each label of a style ranks this far below the one before it.
    private const int PriorityStep = 2;

    public static XElement Build(Style style, LayerKind kind)
    {
        var layout = LayoutFor(kind);
        var rules = new XElement("rules", RuleKey(FirstKey));
        for (int position = 0; position < style.Labels.Count; position++)
            rules.Add(Rule(style, layout, position));
        return new XElement("labeling", Attribute("type", "rule-based"), rules);
    }

    private static Layout LayoutFor(LayerKind kind) =>
        kind switch
        {
            LayerKind.Points => new(AroundPoint, Gap: 0.4, Priority: 9, IsObstacle: true, SmallestFeature: 0),
            LayerKind.Polygons => new(HorizontalInPolygon, Gap: 0, Priority: 5, IsObstacle: false, SmallestFeature: 8),
            _ => new(AlongLine, Gap: 1.2, Priority: 3, IsObstacle: false, SmallestFeature: 25),
        };

    private static XElement Rule(Style style, Layout layout, int position)
    {
        var label = style.Labels[position];
        var earlier = style.Labels.Take(position).Select(other => other.When);
        int priority = Math.Max(1, layout.Priority - PriorityStep * position);
        return new XElement(
            "rule",
            RuleKey(FirstKey + 1 + position),
            Attribute("filter", QgisExpressions.Filter(label.When, earlier)),
            Attribute("scalemaxdenom", label.FromScale),
            Settings(label, layout, priority)
        );
    }

    private static XElement Settings(Label label, Layout layout, int priority) =>
        new(
            "settings",
            Attribute("calloutType", "simple"),
            TextStyle(label),
            new XElement("text-format"),
            Placement(layout, priority),
            Rendering(layout)
        );

    private static XElement TextStyle(Label label)
    {
        bool hasSuffix = label.Suffix.Length > 0;
        string text = hasSuffix ? QgisExpressions.FieldWithSuffix(label.Field, label.Suffix) : label.Field;
        return new XElement(
            "text-style",
            Attribute("fieldName", text),
            Flag("isExpression", hasSuffix),
            Attribute("fontSize", label.Points),
            Attribute("fontSizeUnit", "Point"),
            Attribute("fontWeight", label.Bold ? BoldWeight : NormalWeight),
            Flag("forcedBold", label.Bold),
            Attribute("textColor", Rgba(label.Colour)),
            Attribute("textOpacity", 1),
            Attribute("allowHtml", 0),
            Attribute("multilineHeight", 1),
            Halo()
        );
    }

    private static XElement Halo() =>
        new(
            "text-buffer",
            Attribute("bufferDraw", 1),
            Attribute("bufferSize", 0.7),
            Attribute("bufferSizeUnits", "MM"),
            Attribute("bufferColor", Rgba(Palette.White)),
            Attribute("bufferOpacity", 0.9),
            Attribute("bufferJoinStyle", RoundJoin)
        );

    private static XElement Placement(Layout layout, int priority) =>
        new(
            "placement",
            Attribute("placement", layout.Placement),
            Attribute("placementFlags", AboveLine | AboveAsSeenOnMap),
            Attribute("dist", layout.Gap),
            Attribute("distUnits", "MM"),
            Attribute("offsetType", 1),
            Attribute("priority", priority)
        );

    private static XElement Rendering(Layout layout) =>
        new(
            "rendering",
            Attribute("drawLabels", 1),
            Flag("obstacle", layout.IsObstacle),
            Attribute("obstacleFactor", 0.6),
            Attribute("minFeatureSize", layout.SmallestFeature)
        );

    /// <param name="Placement">Where the label goes.</param>
    /// <param name="Gap">The millimetres between a feature and its label.</param>
    /// <param name="Priority">That of a style's first label, out of 10.</param>
    /// <param name="IsObstacle">Whether other labels keep clear of the features.</param>
    /// <param name="SmallestFeature">A feature that is drawn smaller, in millimetres, gets no label.</param>
    private sealed record Layout(int Placement, double Gap, int Priority, bool IsObstacle, int SmallestFeature);
}
