using System.Xml;
using System.Xml.Linq;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Writing.Qgis;

/// <summary>The building blocks of the XML that QGIS 3.22 and later read.</summary>
internal static class QgisXml
{
    public const string QgisVersion = "3.22.0";

    private const string DocumentType = "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>";

    public static string Document(XElement root)
    {
        string body = root.ToString().ReplaceLineEndings("\n");
        return $"{DocumentType}\n{body}\n";
    }

    public static XAttribute Attribute(string name, object value) => new(name, LegalText(Feature.ToText(value)));

    /// <summary>An attribute that is 1 or 0.</summary>
    public static XAttribute Flag(string name, bool isSet) => Attribute(name, isSet ? 1 : 0);

    /// <summary>The text without the characters that XML forbids.</summary>
    public static string LegalText(string text) =>
        string.Concat(text.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)));

    /// <summary>Turns <c>#rrggbb</c> into the four decimal numbers that QGIS reads.</summary>
    public static string Rgba(string colour, byte alpha = byte.MaxValue)
    {
        byte[] channels = [.. Convert.FromHexString(colour.AsSpan(1)), alpha];
        return string.Join(',', channels);
    }

    /// <summary>QGIS wants a UUID for each rule. Counting them keeps the output the same from run to run.</summary>
    public static XAttribute RuleKey(int number) => Attribute("key", $"{{00000000-0000-4000-8000-{number:D12}}}");

    public static XElement Option(string name, object value, string type = "QString") =>
        new("Option", Attribute("name", name), Attribute("type", type), Attribute("value", value));

    public static XElement OptionMap(params IEnumerable<XElement> options) =>
        new("Option", Attribute("type", "Map"), options);

    public static XElement NamedOptionMap(string name, params IEnumerable<XElement> options) =>
        new("Option", Attribute("type", "Map"), Attribute("name", name), options);
}
