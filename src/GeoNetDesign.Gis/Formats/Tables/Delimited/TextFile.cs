using System.Text;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Delimited;

/// <summary>A text file that is read line by line, as often as needed, and never held as a whole.</summary>
internal sealed class TextFile
{
    private const int BufferLength = 1 << 16;
    private const int LongestLine = 100_000_000;
    private const int MaxStrayZeros = 2;
    private const char DosEndOfFile = '\u001A';

    private readonly Encoding encoding;
    private readonly long textStart;

    public TextFile(InputFile file, Encoding? chosen, ICollection<string> warnings)
    {
        using var stream = file.Open();
        if (!stream.CanSeek)
            throw new InputException($"{file.Name} is a pipe or a device. Save its content to a file and name that.");

        File = file;
        Length = stream.Length;
        encoding = TextDecoding.Detect(stream, file.Name, chosen, warnings, file.Cancellation);
        textStart = stream.Position;
    }

    public InputFile File { get; }

    public long Length { get; }

    /// <summary>The text in pieces, each of which is overwritten by the next.</summary>
    public IEnumerable<ReadOnlyMemory<char>> ReadPieces()
    {
        using var stream = File.Open();
        stream.Position = textStart;
        using var reader = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, BufferLength);
        char[] buffer = new char[BufferLength];
        while (reader.Read(buffer) is > 0 and int count)
        {
            File.Cancellation.ThrowIfCancellationRequested();
            yield return buffer.AsMemory(0, count);
        }
    }

    public IEnumerable<string> ReadLines()
    {
        var unfinished = new StringBuilder();
        char lastBreak = default;
        foreach (var piece in ReadPieces())
        {
            var rest = piece;
            while (rest.Span.IndexOfAny('\r', '\n') is >= 0 and int end)
            {
                bool isSecondHalfOfBreak = lastBreak == '\r' && rest.Span[0] == '\n' && unfinished.Length == 0;
                lastBreak = rest.Span[end];
                if (!isSecondHalfOfBreak)
                    yield return FinishLine(unfinished, rest.Span[..end]);
                rest = rest[(end + 1)..];
            }
            if (unfinished.Append(rest).Length > LongestLine)
                throw LineTooLong();
        }
        if (unfinished.Length > 0)
            yield return FinishLine(unfinished, []);
    }

    private string FinishLine(StringBuilder start, ReadOnlySpan<char> end)
    {
        string line = start.Length == 0 ? end.ToString() : start.Append(end).ToString();
        start.Clear();

        // Files that were joined end to end have a byte-order mark at each joint.
        line = line.TrimEnd(DosEndOfFile).TrimEnd('\0').TrimEnd(DosEndOfFile).TrimStart('\uFEFF');
        if (line.AsSpan().Count('\0') > MaxStrayZeros)
            throw NotText();
        return line.Replace('\0', '\uFFFD');
    }

    private InputException NotText() =>
        new(
            $"{File.Name} is not text: it is damaged, or a workbook, an archive or another format under this name. "
                + "Give it the extension of its format, or save it again as CSV."
        );

    private InputException LineTooLong() =>
        new($"{File.Name} has a line of over {LongestLine:N0} characters. Save it as CSV with a line for each record.");
}
