using System.Text;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Xml;

/// <summary>Opens XML as text, also where it is not in the encoding that it declares.</summary>
internal static partial class XmlText
{
    private const int BufferSize = 1 << 16;
    private const int DeclarationBytes = 200;

    /// <summary>
    /// A byte-order mark decides first, then a declared code page, then UTF-8 if that fits, then the user's choice. The
    /// last resort is Windows-1252, which is reported.
    /// </summary>
    public static Encoding Detect(InputFile file, Encoding? chosen, ICollection<string> warnings)
    {
        if (Declared(file) is { } declared)
            return declared;
        if (FitsUtf8(file))
            return Encoding.UTF8;
        if (chosen is null)
            warnings.Add(TextDecoding.GuessedWarning(file.Name));
        return chosen ?? TextDecoding.Western;
    }

    public static StreamReader Open(InputFile file, Encoding encoding) =>
        new(file.Open(), encoding, detectEncodingFromByteOrderMarks: true, BufferSize);

    /// <summary>A declaration that can be read as ASCII disproves its own claim to be UTF-16.</summary>
    private static Encoding? Declared(InputFile file)
    {
        var start = file.ReadStart(DeclarationBytes);
        if (start is [(byte)'<', 0, ..] or [0xFF, 0xFE, ..])
            return Encoding.Unicode;
        if (start is [0, (byte)'<', ..] or [0xFE, 0xFF, ..])
            return Encoding.BigEndianUnicode;

        string name = Declaration().Match(Encoding.Latin1.GetString(start)).Groups[1].Value;
        bool namesCodePage = name.Length > 0 && !name.StartsWith("utf", StringComparison.OrdinalIgnoreCase);
        return namesCodePage ? TextDecoding.Named(name) : null;
    }

    /// <summary>Other code pages hardly ever form UTF-8 sequences, so a few stray bytes prove nothing.</summary>
    private static bool FitsUtf8(InputFile file)
    {
        const char FirstBeyondAscii = '\u0080';
        const char Replacement = '\uFFFD';

        using var text = Open(file, Encoding.UTF8);
        char[] buffer = new char[BufferSize];
        long validLessStray = 0;
        for (int count = text.Read(buffer); count > 0; count = text.Read(buffer))
        {
            file.Cancellation.ThrowIfCancellationRequested();
            foreach (char letter in buffer.AsSpan(0, count))
            {
                if (letter >= FirstBeyondAscii)
                    validLessStray += letter == Replacement ? -1 : 1;
            }
        }
        return validLessStray >= 0;
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")]
    private static partial Regex Declaration();
}
