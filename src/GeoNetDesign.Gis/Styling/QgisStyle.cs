using System.Xml;
using System.Xml.Linq;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Writing;

namespace GeoNetDesign.Gis.Styling;

/// <summary>A style in the XML that QGIS 3.22 and later read, for a QML file or for a layer of a project.</summary>
internal static class QgisStyle
{
    public const string Version = "3.22.0";

    // Seen from afar, small symbols shrink, or a country's would merge into one blot. Hubs and problems keep their size.
    private const double LandmarkSize = 4;
    private const string ShrinkingFromAfar = "clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)";

    public static string Qml(LayerSchema layer) =>
        Document(
            new XElement(
                "qgis",
                Attributes(("version", Version), ("styleCategories", "Symbology|Labeling|Rendering")),
                Content(layer)
            )
        );

    public static string Document(XElement root) =>
        "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n"
        + root.ToString().ReplaceLineEndings("\n")
        + "\n";

    /// <summary>The attributes and elements that style a layer.</summary>
    public static IEnumerable<object> Content(LayerSchema layer) =>
        layer.Style is not { } style
            ? []
            :
            [
                Attributes(
                    ("labelsEnabled", style.Labels.Count > 0 ? 1 : 0),
                    ("hasScaleBasedVisibilityFlag", style.FromScale > 0 ? 1 : 0),
                    ("minScale", style.FromScale),
                    ("maxScale", 0)
                ),
                Renderer(style),
                Labelling(style, layer.Kind),
                new XElement("layerGeometryType", layer.Kind == LayerKind.Points ? 0 : 1),
            ];

    public static XAttribute[] Attributes(params (string Name, object Value)[] attributes) =>
        Array.ConvertAll(attributes, attribute => new XAttribute(
            attribute.Name,
            Legal(Feature.TextOf(attribute.Value))
        ));

    public static string Legal(string text) =>
        string.Concat(text.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)));

    private static XElement Renderer(Style style) =>
        new(
            "renderer-v2",
            Attributes(("type", "RuleRenderer"), ("symbollevels", 0), ("forceraster", 0), ("enableorderby", 0)),
            new XElement(
                "rules",
                Attributes(("key", Key(0))),
                style.Looks.Select(
                    (look, i) =>
                        new XElement(
                            "rule",
                            Attributes(
                                ("key", Key(i + 1)),
                                ("symbol", i),
                                ("label", look.Legend),
                                ("filter", Filter(look.When, style.Looks.Take(i).Select(earlier => earlier.When)))
                            )
                        )
                )
            ),
            new XElement("symbols", style.Looks.Select((look, i) => SymbolOf(style, look, i)))
        );

    private static XElement SymbolOf(Style style, Look look, int position)
    {
        bool line = look.Symbol is Symbol.Line or Symbol.DashedLine;
        (string, object)[] options = line
            ?
            [
                ("line_color", Rgba(look.Colour)),
                ("line_width", look.Size),
                ("line_width_unit", "MM"),
                ("offset_unit", "MM"),
                ("joinstyle", "round"),
                ("capstyle", look.Symbol == Symbol.Line ? "round" : "flat"),
                ("line_style", look.Symbol == Symbol.Line ? "solid" : "dash"),
            ]
            :
            [
                ("name", look.Symbol == Symbol.Cross ? "cross_fill" : look.Symbol.ToString().ToLowerInvariant()),
                ("angle", look.Symbol == Symbol.Cross ? 45 : 0),
                ("color", Rgba(look.Colour)),
                ("size", look.Size),
                ("size_unit", "MM"),
                ("joinstyle", "round"),
                ("outline_color", Rgba("#ffffff")),
                ("outline_style", "solid"),
                ("outline_width", look.Size > 2 ? 0.3 : 0.15),
                ("outline_width_unit", "MM"),
            ];
        List<(string Property, string Expression)> driven = [];
        string widening = style.WidthField is { } field
            ? FormattableString.Invariant(
                $" * clamp(0.7, sqrt({Column(field)} / {style.WidthBase}), {Style.MostWidening})"
            )
            : "";
        if (look.Size < LandmarkSize)
            driven.Add(
                (
                    line ? "outlineWidth" : "size",
                    FormattableString.Invariant($"{look.Size}{widening} * {ShrinkingFromAfar}")
                )
            );
        if (style.LaneGap > 0)
            driven.Add(
                (
                    "offset",
                    FormattableString.Invariant(
                        $"\"lane\" * {style.LaneGap} * clamp({Style.NarrowestLanes}, {Style.FullLanesScale} / coalesce(@map_scale, 1), 1)"
                    )
                )
            );

        // Earlier looks are the ones that matter more, so they are drawn in a later pass, on top.
        return new XElement(
            "symbol",
            Attributes(("type", line ? "line" : "marker"), ("name", position), ("alpha", 1), ("clip_to_extent", 1)),
            new XElement(
                "layer",
                Attributes(
                    ("class", line ? "SimpleLine" : "SimpleMarker"),
                    ("enabled", 1),
                    ("locked", 0),
                    ("pass", style.Looks.Count - position)
                ),
                Map(null, options.Select(option => Option(option.Item1, "QString", option.Item2))),
                new XElement(
                    "data_defined_properties",
                    Map(
                        null,
                        [
                            Option("name", "QString", ""),
                            Map(
                                "properties",
                                driven.Select(d =>
                                    Map(
                                        d.Property,
                                        [
                                            Option("active", "bool", "true"),
                                            Option("expression", "QString", d.Expression),
                                            Option("type", "int", 3),
                                        ]
                                    )
                                )
                            ),
                            Option("type", "QString", "collection"),
                        ]
                    )
                )
            )
        );
    }

    private static XElement Labelling(Style style, LayerKind kind) =>
        new(
            "labeling",
            Attributes(("type", "rule-based")),
            new XElement(
                "rules",
                Attributes(("key", Key(100))),
                style.Labels.Select(
                    (label, i) =>
                        new XElement(
                            "rule",
                            Attributes(
                                ("key", Key(101 + i)),
                                ("filter", Filter(label.When, style.Labels.Take(i).Select(earlier => earlier.When))),
                                ("scalemaxdenom", label.FromScale)
                            ),
                            LabelSettings(
                                label,
                                kind,
                                priority: Math.Max(1, (kind == LayerKind.Points ? 9 : 3) - 2 * i)
                            )
                        )
                )
            )
        );

    private static XElement LabelSettings(Label label, LayerKind kind, int priority) =>
        new(
            "settings",
            Attributes(("calloutType", "simple")),
            new XElement(
                "text-style",
                Attributes(
                    (
                        "fieldName",
                        label.Suffix.Length == 0 ? label.Field : $"{Column(label.Field)} || {Literal(label.Suffix)}"
                    ),
                    ("isExpression", label.Suffix.Length == 0 ? 0 : 1),
                    ("fontSize", label.Points),
                    ("fontSizeUnit", "Point"),
                    ("fontWeight", label.Bold ? 75 : 50),
                    ("forcedBold", label.Bold ? 1 : 0),
                    ("textColor", Rgba(label.Colour)),
                    ("textOpacity", 1),
                    ("allowHtml", 0),
                    ("multilineHeight", 1)
                ),
                new XElement(
                    "text-buffer",
                    Attributes(
                        ("bufferDraw", 1),
                        ("bufferSize", 0.7),
                        ("bufferSizeUnits", "MM"),
                        ("bufferColor", Rgba("#ffffff")),
                        ("bufferOpacity", 0.9),
                        ("bufferJoinStyle", 128)
                    )
                )
            ),
            new XElement("text-format"),
            // Placement 6 tries the cartographer's positions around a point; 2 runs along a line, and flag 2 keeps it above.
            new XElement(
                "placement",
                Attributes(
                    ("placement", kind == LayerKind.Points ? 6 : 2),
                    ("placementFlags", 10),
                    ("dist", kind == LayerKind.Points ? 0.4 : 1.2),
                    ("distUnits", "MM"),
                    ("offsetType", 1),
                    ("priority", priority)
                )
            ),
            new XElement(
                "rendering",
                Attributes(
                    ("drawLabels", 1),
                    ("obstacle", kind == LayerKind.Points ? 1 : 0),
                    ("obstacleFactor", 0.6),
                    ("minFeatureSize", kind == LayerKind.Points ? 0 : 25)
                )
            )
        );

    private static string Filter(Match? match, IEnumerable<Match?> earlier) =>
        string.Join(
            " AND ",
            earlier
                .OfType<Match>()
                .Where(other => other.Field != match?.Field)
                .Select(other => $"{Column(other.Field)} IS NOT {Literal(other.Value)}")
                .Concat(match is null ? [] : [$"{Column(match.Field)} = {Literal(match.Value)}"])
        );

    private static string Column(string field) => Formats.Sql.Quote(field);

    private static string Literal(object value) =>
        value is string text
            ? "'"
                + text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("'", "''", StringComparison.Ordinal)
                + "'"
            : Feature.TextOf(value);

    private static string Rgba(string colour) => string.Join(',', Convert.FromHexString(colour.AsSpan(1))) + ",255";

    private static string Key(int number) => $"{{00000000-0000-4000-8000-{number:D12}}}";

    private static XElement Map(string? name, IEnumerable<XElement> options) =>
        new("Option", Attributes(name is null ? [("type", "Map")] : [("type", "Map"), ("name", name)]), options);

    private static XElement Option(string name, string type, object value) =>
        new("Option", Attributes(("name", name), ("type", type), ("value", value)));
}
