using System.Xml.Linq;
using GeoNetDesign.Gis.Styling;
using static GeoNetDesign.Gis.Writing.Qgis.QgisXml;

namespace GeoNetDesign.Gis.Writing.Qgis;

/// <summary>A style's looks as a rule-based QGIS renderer, with a rule and a symbol for each.</summary>
internal static class QgisRenderer
{
    // Seen from afar, symbols below this size shrink, or a country's would merge into one blot. Hubs and problems
    // are larger, and keep their size.
    private const double LandmarkSize = 4;

    // Markers up to this size get a thinner white edge.
    private const double SmallMarkerSize = 2;

    private const byte FillAlpha = 56;

    // QGIS's number for a property that an expression gives.
    private const int ExpressionProperty = 3;

    public static XElement Build(Style style, LayerKind kind)
    {
        var rules = new XElement("rules", RuleKey(0));
        var symbols = new XElement("symbols");
        for (int position = 0; position < style.Looks.Count; position++)
        {
            rules.Add(Rule(style, position));
            symbols.Add(BuildSymbol(style, kind, position));
        }
        return new XElement(
            "renderer-v2",
            Attribute("type", "RuleRenderer"),
            Attribute("symbollevels", 0),
            Attribute("forceraster", 0),
            Attribute("enableorderby", 0),
            rules,
            symbols
        );
    }

    private static XElement Rule(Style style, int position)
    {
        var look = style.Looks[position];
        var earlier = style.Looks.Take(position).Select(other => other.When);
        return new XElement(
            "rule",
            RuleKey(position + 1),
            Attribute("symbol", position),
            Attribute("label", look.Legend),
            Attribute("filter", QgisExpressions.Filter(look.When, earlier))
        );
    }

    private static XElement BuildSymbol(Style style, LayerKind kind, int position)
    {
        var look = style.Looks[position];
        var drawn = SymbolLayerFor(look);

        // Earlier looks are the ones that matter more, so they are drawn in a later pass, on top.
        var layer = new XElement(
            "layer",
            Attribute("class", drawn.Class),
            Attribute("enabled", 1),
            Attribute("locked", 0),
            Attribute("pass", style.Looks.Count - position),
            OptionMap(drawn.Options),
            DataDefinedProperties(style, look, drawn.SizeProperty)
        );

        // A polygon takes only a fill symbol, but a line in that symbol draws its outline alone.
        return new XElement(
            "symbol",
            Attribute("type", kind == LayerKind.Polygons ? "fill" : drawn.SymbolType),
            Attribute("name", position),
            Attribute("alpha", 1),
            Attribute("clip_to_extent", 1),
            layer
        );
    }

    private static SymbolLayer SymbolLayerFor(Look look) =>
        look.Symbol switch
        {
            Symbol.Line or Symbol.DashedLine => new("line", "SimpleLine", "outlineWidth", LineOptions(look)),
            Symbol.Fill => new("fill", "SimpleFill", "outlineWidth", FillOptions(look)),
            _ => new("marker", "SimpleMarker", "size", MarkerOptions(look)),
        };

    private static XElement[] LineOptions(Look look)
    {
        bool isSolid = look.Symbol == Symbol.Line;
        return
        [
            Option("line_color", Rgba(look.Colour)),
            Option("line_width", look.Size),
            Option("line_width_unit", "MM"),
            Option("offset_unit", "MM"),
            Option("joinstyle", "round"),
            Option("capstyle", isSolid ? "round" : "flat"),
            Option("line_style", isSolid ? "solid" : "dash"),
        ];
    }

    private static XElement[] FillOptions(Look look) =>
        [
            Option("color", Rgba(look.Colour, FillAlpha)),
            Option("style", "solid"),
            Option("joinstyle", "round"),
            Option("outline_color", Rgba(look.Colour)),
            Option("outline_style", "solid"),
            Option("outline_width", look.Size),
            Option("outline_width_unit", "MM"),
        ];

    private static XElement[] MarkerOptions(Look look)
    {
        // QGIS's filled cross is a plus sign, which is turned to make an X.
        bool isCross = look.Symbol == Symbol.Cross;
        string shape = isCross ? "cross_fill" : look.Symbol.ToString().ToLowerInvariant();
        return
        [
            Option("name", shape),
            Option("angle", isCross ? 45 : 0),
            Option("color", Rgba(look.Colour)),
            Option("size", look.Size),
            Option("size_unit", "MM"),
            Option("joinstyle", "round"),
            Option("outline_color", Rgba(Palette.White)),
            Option("outline_style", "solid"),
            Option("outline_width", look.Size > SmallMarkerSize ? 0.3 : 0.15),
            Option("outline_width_unit", "MM"),
        ];
    }

    private static XElement DataDefinedProperties(Style style, Look look, string sizeProperty)
    {
        var properties = NamedOptionMap("properties");
        if (look.Size < LandmarkSize)
            properties.Add(Property(sizeProperty, QgisExpressions.Size(style, look)));
        if (style.LaneGap > 0)
            properties.Add(Property("offset", QgisExpressions.LaneOffset(style)));
        var collection = OptionMap(Option("name", ""), properties, Option("type", "collection"));
        return new XElement("data_defined_properties", collection);
    }

    private static XElement Property(string name, string expression) =>
        NamedOptionMap(
            name,
            Option("active", "true", type: "bool"),
            Option("expression", expression),
            Option("type", ExpressionProperty, type: "int")
        );

    /// <summary>How a look is drawn, in QGIS's own names.</summary>
    private sealed record SymbolLayer(string SymbolType, string Class, string SizeProperty, XElement[] Options);
}
