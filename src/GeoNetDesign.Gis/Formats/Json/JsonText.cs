using System.Buffers;
using System.Text;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Loads JSON as UTF-8, and repairs what a strict parser refuses but real files hold.</summary>
internal static class JsonText
{
    private static readonly SearchValues<byte> OfInterestOutsideStrings = SearchValues.Create("\"NI\u001E"u8);
    private static readonly SearchValues<byte> OfInterestInStrings = SearchValues.Create("\"\\\n"u8);

    /// <summary>
    /// Blanks the record separators of a text sequence, and turns the NaN and Infinity that scripts write into null.
    /// </summary>
    public static ReadOnlyMemory<byte> Read(InputFile file, Encoding? chosen, ICollection<string> warnings)
    {
        const byte RecordSeparator = 0x1E;

        var json = ReadUtf8(file, chosen, warnings);
        var text = json.Span;
        bool mayNeedRepair =
            text.Contains(RecordSeparator) || text.IndexOf("NaN"u8) >= 0 || text.IndexOf("Infinity"u8) >= 0;
        var flaws = mayNeedRepair ? FindFlaws(text, file.Cancellation) : [];
        return flaws.Count == 0 ? json : Repair(text, flaws, file.Cancellation);
    }

    private static ReadOnlyMemory<byte> ReadUtf8(InputFile file, Encoding? chosen, ICollection<string> warnings)
    {
        int earlierWarnings = warnings.Count;
        var encoding = StreamedText.Detect(file, chosen, warnings);
        bool isSoundUtf8 = encoding is UTF8Encoding && warnings.Count == earlierWarnings;
        bool hasMark = file.ReadStart(Encoding.UTF8.Preamble.Length).SequenceEqual(Encoding.UTF8.Preamble);
        return isSoundUtf8 && !hasMark ? file.ReadBytes() : StreamedText.ToUtf8(file, encoding);
    }

    private static List<Flaw> FindFlaws(ReadOnlySpan<byte> json, CancellationToken cancellation)
    {
        List<Flaw> flaws = [];
        int position = 0;
        while (json[position..].IndexOfAny(OfInterestOutsideStrings) is var skipped and >= 0)
        {
            cancellation.ThrowIfCancellationRequested();
            position += skipped;
            if (FlawAt(json, position) is { } flaw)
                flaws.Add(flaw);
            position = json[position] == '"' ? EndOfString(json, position + 1) : position + 1;
        }
        return flaws;
    }

    private static Flaw? FlawAt(ReadOnlySpan<byte> json, int position)
    {
        var rest = json[position..];
        if (rest.StartsWith("\u001E"u8))
            return new Flaw(position, Length: 1);
        if (rest.StartsWith("NaN"u8))
            return new Flaw(position, "NaN"u8.Length);
        if (!rest.StartsWith("Infinity"u8))
            return null;
        int signLength = json[..position].EndsWith("-"u8) ? 1 : 0;
        return new Flaw(position - signLength, signLength + "Infinity"u8.Length);
    }

    /// <summary>A string also ends with its line, so that one broken line does not upset those after it.</summary>
    private static int EndOfString(ReadOnlySpan<byte> json, int position)
    {
        while (json[position..].IndexOfAny(OfInterestInStrings) is var skipped and >= 0)
        {
            position += skipped + 1;
            if (json[position - 1] != '\\')
                return position;
            if (position < json.Length && json[position] != '\n')
                position++;
        }
        return json.Length;
    }

    private static ReadOnlyMemory<byte> Repair(
        ReadOnlySpan<byte> json,
        List<Flaw> flaws,
        CancellationToken cancellation
    )
    {
        // Null is a byte longer than NaN. Where that would outgrow an array, an empty text stands in for it.
        long longest = (long)json.Length + flaws.Count;
        var nothing = longest <= Array.MaxLength ? "null"u8 : "\"\""u8;
        var strict = new MemoryStream((int)Math.Min(longest, Array.MaxLength));
        int copied = 0;
        foreach (var flaw in flaws)
        {
            Copy(json[copied..flaw.Start], strict, cancellation);
            strict.Write(flaw.IsSeparator ? " "u8 : nothing);
            copied = flaw.Start + flaw.Length;
        }
        Copy(json[copied..], strict, cancellation);
        return strict.GetBuffer().AsMemory(0, (int)strict.Length);
    }

    private static void Copy(ReadOnlySpan<byte> bytes, MemoryStream target, CancellationToken cancellation)
    {
        const int BytesPerCopy = 1 << 24;
        while (!bytes.IsEmpty)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(BytesPerCopy, bytes.Length);
            target.Write(bytes[..count]);
            bytes = bytes[count..];
        }
    }

    private readonly record struct Flaw(int Start, int Length)
    {
        public bool IsSeparator => Length == 1;
    }
}
