using System.Text;
using System.Text.Unicode;

namespace GeoNetDesign.Gis.Text;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoding
{
    private const string IsoFamily = "8859";

    // A smaller number is part of a name, as in UTF-16 or KOI8.
    private const int LowestCodePage = 400;

    private const int LongestMark = 4;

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
        using var stream = new MemoryStream(bytes, writable: false);
        var encoding = Detect(stream, file, chosen, warnings, CancellationToken.None);
        int start = (int)stream.Position;
        if (encoding is UTF8Encoding && Utf8.IsValid(bytes.AsSpan(start)))
            return bytes.AsMemory(start);
        return Encoding.Convert(encoding, Encoding.UTF8, bytes, start, bytes.Length - start);
    }

    /// <summary>
    /// Finds a stream's encoding as <see cref="ToUtf8"/> does, without holding its bytes. It leaves the stream at the
    /// start of the text.
    /// </summary>
    public static Encoding Detect(
        Stream stream,
        string file,
        Encoding? chosen,
        ICollection<string> warnings,
        CancellationToken cancellation
    )
    {
        byte[] start = new byte[LongestMark];
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        var detected = ByMark(start[..length]) ?? ByZeros(start[..length]);
        var encoding = detected?.Encoding;
        if (encoding is null or UTF8Encoding)
        {
            stream.Position = 0;
            var census = Utf8Census.Take(stream, cancellation);
            bool isUtf8 = census.IsValid || (chosen is null && census.IsMostlyValid);
            encoding ??= isUtf8 ? Encoding.UTF8 : chosen;
            if (!census.IsValid && (encoding is null or UTF8Encoding))
                warnings.Add(encoding is null ? GuessedWarning(file) : DamagedWarning(file));
        }
        stream.Position = detected?.MarkLength ?? 0;
        return encoding ?? Western;
    }

    public static string GuessedWarning(string file) =>
        $"{file}: the text is not UTF-8 and was read as Windows-1252. "
        + "If names look wrong, give its code page with --encoding.";

    public static string DamagedWarning(string file) =>
        $"{file}: some of the text is not UTF-8 as it should be, and shows as \uFFFD. "
        + "Correct it, or give its code page with --encoding.";

    private static Detected? ByMark(byte[] bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(Encoding.UTF8, MarkLength: 3),
            [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, MarkLength: 4),
            [0xFF, 0xFE, ..] => new(Encoding.Unicode, MarkLength: 2),
            [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, MarkLength: 2),
            _ => null,
        };

    /// <summary>In UTF-16, every other byte of Latin text is zero.</summary>
    private static Detected? ByZeros(byte[] bytes) =>
        bytes switch
        {
            [not 0, 0, not 0, 0, ..] => new(Encoding.Unicode),
            [0, not 0, 0, not 0, ..] => new(Encoding.BigEndianUnicode),
            _ => null,
        };

    /// <summary>An encoding, and the bytes of its byte-order mark.</summary>
    private sealed record Detected(Encoding Encoding, int MarkLength = 0);
}
