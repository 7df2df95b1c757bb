using System.Text;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Decodes a text file a piece at a time, so that it may be large and the reading can be stopped.</summary>
internal static class StreamedText
{
    private const int BufferSize = 1 << 16;
    private const char FirstBeyondAscii = '\u0080';

    // Sound text may hold the usual replacement character, but never this one.
    private const char Stray = '\uFFFF';

    /// <summary>
    /// A byte-order mark decides first, then UTF-8 if that fits, then the user's choice. The last resort is
    /// Windows-1252, which is reported.
    /// </summary>
    public static Encoding Detect(InputFile file, Encoding? chosen, ICollection<string> warnings)
    {
        if (WideEncoding(file.ReadStart(sizeof(int))) is { } wide)
            return wide;
        var letters = CountBeyondAscii(file);
        if (letters.Stray == 0)
            return Encoding.UTF8;
        if (chosen is not (null or UTF8Encoding))
            return chosen;

        // Other code pages hardly ever form UTF-8 sequences, so many of those and a few stray bytes are UTF-8.
        bool isUtf8 = chosen is not null || letters.Valid > letters.Stray;
        warnings.Add(isUtf8 ? TextDecoding.DamagedWarning(file.Name) : TextDecoding.GuessedWarning(file.Name));
        return isUtf8 ? Encoding.UTF8 : TextDecoding.Western;
    }

    public static StreamReader Open(InputFile file, Encoding encoding) =>
        new(file.Open(), encoding, detectEncodingFromByteOrderMarks: true, BufferSize);

    /// <summary>The text as UTF-8. It is measured first, since a growing buffer takes thrice the memory.</summary>
    public static byte[] ToUtf8(InputFile file, Encoding encoding)
    {
        long length = Utf8Pieces(file, encoding).Sum(piece => (long)piece.Length);
        if (length > Array.MaxLength)
        {
            throw new InputException(
                $"{file.Name} is {length / 1e9:0.0} GB as UTF-8, over the limit of {InputFile.MaxBytes / 1e9:0} GB. "
                    + "Clip it to the area that you plan."
            );
        }

        byte[] utf8 = new byte[length];
        using var target = new MemoryStream(utf8);
        foreach (var piece in Utf8Pieces(file, encoding))
            target.Write(piece.Span);
        return utf8;
    }

    /// <summary>Each piece is overwritten by the next.</summary>
    private static IEnumerable<ReadOnlyMemory<byte>> Utf8Pieces(InputFile file, Encoding encoding)
    {
        var encoder = Encoding.UTF8.GetEncoder();
        byte[] buffer = new byte[Encoding.UTF8.GetMaxByteCount(BufferSize)];
        foreach (var piece in Pieces(file, encoding))
            yield return buffer.AsMemory(0, encoder.GetBytes(piece.Span, buffer, flush: false));
    }

    /// <summary>Each piece is overwritten by the next.</summary>
    private static IEnumerable<ReadOnlyMemory<char>> Pieces(InputFile file, Encoding encoding)
    {
        using var text = Open(file, encoding);
        char[] buffer = new char[BufferSize];
        for (int count = text.Read(buffer); count > 0; count = text.Read(buffer))
        {
            file.Cancellation.ThrowIfCancellationRequested();
            yield return buffer.AsMemory(0, count);
        }
    }

    /// <summary>UTF-16 has a mark, or a zero in every other byte of Latin text. Null for any other start.</summary>
    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static Letters CountBeyondAscii(InputFile file)
    {
        var markStrays = new DecoderReplacementFallback(Stray.ToString());
        var utf8 = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, markStrays);
        long valid = 0;
        long stray = 0;
        foreach (var piece in Pieces(file, utf8))
        {
            var rest = piece.Span;
            while (rest.IndexOfAnyInRange(FirstBeyondAscii, char.MaxValue) is var at and >= 0)
            {
                if (rest[at] == Stray)
                    stray++;
                else
                    valid++;
                rest = rest[(at + 1)..];
            }
        }
        return new Letters(valid, stray);
    }

    private readonly record struct Letters(long Valid, long Stray);
}
