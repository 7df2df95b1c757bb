using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace GeoNetDesign.Gis.Text;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoding
{
    private const string IsoFamily = "8859";

    // A smaller number is part of a name, as in UTF-16 or KOI8.
    private const int LowestCodePage = 400;

    private const byte FirstBeyondAscii = 0x80;

    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>
    /// An encoding by any usual name (<c>UTF8</c>, <c>1251</c>, <c>ANSI 1250</c>, <c>88591</c>), or null.
    /// </summary>
    public static Encoding? Named(string name)
    {
        string plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        if (plain == "UTF8")
            return Encoding.UTF8;
        string digits = string.Concat(plain.SkipWhile(char.IsAsciiLetter));
        try
        {
            if (digits.StartsWith(IsoFamily, StringComparison.Ordinal))
                return Encoding.GetEncoding("iso-8859-" + digits[IsoFamily.Length..]);
            if (int.TryParse(digits, out int codePage) && codePage >= LowestCodePage)
                return Encoding.GetEncoding(codePage);
            return Encoding.GetEncoding(name.Trim());
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>
    /// A text file as UTF-8 without a mark. A byte-order mark decides first, then strict UTF-8, then
    /// <paramref name="chosen"/>; the last resort is Windows-1252, which is reported.
    /// </summary>
    public static ReadOnlyMemory<byte> ToUtf8(byte[] bytes, string file, Encoding? chosen, ICollection<string> warnings)
    {
        var (encoding, markLength) = Detect(bytes, chosen);
        if (encoding is null or UTF8Encoding)
        {
            if (Utf8.IsValid(bytes.AsSpan(markLength)))
                return bytes.AsMemory(markLength);
            warnings.Add(encoding is null ? GuessedWarning(file) : DamagedWarning(file));
        }
        return Encoding.Convert(encoding ?? Western, Encoding.UTF8, bytes, markLength, bytes.Length - markLength);
    }

    public static string GuessedWarning(string file) =>
        $"{file}: the text is not UTF-8 and was read as Windows-1252. "
        + "If names look wrong, give its code page with --encoding.";

    public static string DamagedWarning(string file) =>
        $"{file}: some of the text is not UTF-8 as it should be, and shows as \uFFFD. "
        + "Correct it, or give its code page with --encoding.";

    private static Detected Detect(byte[] bytes, Encoding? chosen)
    {
        if (ByMark(bytes) is Detected marked)
            return marked;

        // In UTF-16, every other byte of Latin text is zero.
        if (bytes is [not 0, 0, not 0, 0, ..])
            return new Detected(Encoding.Unicode);
        if (bytes is [0, not 0, 0, not 0, ..])
            return new Detected(Encoding.BigEndianUnicode);

        bool isUtf8 = Utf8.IsValid(bytes) || (chosen is null && IsMostlyUtf8(bytes));
        return new Detected(isUtf8 ? Encoding.UTF8 : chosen);
    }

    private static Detected? ByMark(byte[] bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(Encoding.UTF8, MarkLength: 3),
            [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, MarkLength: 4),
            [0xFF, 0xFE, ..] => new(Encoding.Unicode, MarkLength: 2),
            [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, MarkLength: 2),
            _ => null,
        };

    /// <summary>
    /// Other code pages hardly ever form UTF-8 sequences, so many of those and a few stray bytes are UTF-8 with a flaw.
    /// </summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        int valid = 0;
        int stray = 0;
        while (true)
        {
            int start = bytes.IndexOfAnyInRange(FirstBeyondAscii, byte.MaxValue);
            if (start < 0)
                return valid > stray;
            var status = Rune.DecodeFromUtf8(bytes[start..], out _, out int length);
            if (status == OperationStatus.Done)
                valid++;
            else
                stray++;
            bytes = bytes[(start + length)..];
        }
    }

    /// <summary>An encoding, or null if it is not known, and the bytes of its byte-order mark.</summary>
    private sealed record Detected(Encoding? Encoding, int MarkLength = 0);
}
