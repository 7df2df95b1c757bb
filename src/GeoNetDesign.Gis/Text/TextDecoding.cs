using System.Text;
using System.Text.Unicode;

namespace GeoNetDesign.Gis.Text;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoding
{
    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>An encoding by any usual name (<c>UTF8</c>, <c>1251</c>, <c>ANSI 1250</c>, <c>88591</c>), or null.</summary>
    public static Encoding? Named(string name)
    {
        string plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        string digits = plain.TrimStart("ABCDEFGHIJKLMNOPQRSTUVWXYZ".ToCharArray());
        try
        {
            return plain == "UTF8" ? Encoding.UTF8
                : digits.StartsWith("8859", StringComparison.Ordinal) ? Encoding.GetEncoding("iso-8859-" + digits[4..])
                : int.TryParse(digits, out int page) && page >= 400 ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.Trim());
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>
    /// A text file as UTF-8 without a mark. A byte-order mark decides first, then strict UTF-8, then <paramref name="chosen"/>;
    /// the last resort is Windows-1252, which is reported.
    /// </summary>
    public static ReadOnlyMemory<byte> ToUtf8(byte[] bytes, string file, Encoding? chosen, ICollection<string> warnings)
    {
        var (encoding, mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Utf8.IsValid(bytes) || (chosen is null && IsMostlyUtf8(bytes)) ? Encoding.UTF8 : chosen, 0),
        };
        if (encoding is null or UTF8Encoding)
        {
            if (Utf8.IsValid(bytes.AsSpan(mark)))
                return bytes.AsMemory(mark);
            warnings.Add(encoding is null ? Guessed(file) : Damaged(file));
        }
        return Encoding.Convert(encoding ?? Western, Encoding.UTF8, bytes, mark, bytes.Length - mark);
    }

    /// <summary>Other code pages hardly ever form UTF-8 sequences, so many of those and a few stray bytes are UTF-8 with a flaw.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        int lead = 0;
        for (
            int length;
            bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and int at;
            bytes = bytes[(at + length)..]
        )
            lead += Rune.DecodeFromUtf8(bytes[at..], out _, out length) == System.Buffers.OperationStatus.Done ? 1 : -1;
        return lead > 0;
    }

    public static string Guessed(string file) =>
        $"{file}: the text is not UTF-8 and was read as Windows-1252. If names look wrong, give its code page with --encoding.";

    public static string Damaged(string file) =>
        $"{file}: some of the text is not UTF-8 as it should be, and shows as \uFFFD. Correct it, or give its code page with --encoding.";
}
