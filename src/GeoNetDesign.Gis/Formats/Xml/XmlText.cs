using System.Text;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Xml;

/// <summary>Settles the encoding of XML.</summary>
internal static partial class XmlText
{
    private const int DeclarationBytes = 200;

    /// <summary>A declared code page is believed, but not UTF, which scripts declare for any text.</summary>
    public static Encoding Detect(InputFile file, Encoding? chosen, ICollection<string> warnings)
    {
        string start = Encoding.Latin1.GetString(file.ReadStart(DeclarationBytes));
        string name = Declaration().Match(start).Groups[1].Value;
        bool namesCodePage = name.Length > 0 && !name.StartsWith("utf", StringComparison.OrdinalIgnoreCase);
        var declared = namesCodePage ? TextDecoding.Named(name) : null;
        return declared ?? StreamedText.Detect(file, chosen, warnings);
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")]
    private static partial Regex Declaration();
}
