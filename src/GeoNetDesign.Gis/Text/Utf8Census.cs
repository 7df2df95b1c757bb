using System.Buffers;
using System.Text;

namespace GeoNetDesign.Gis.Text;

/// <summary>Counts how well the bytes beyond ASCII fit UTF-8.</summary>
internal sealed class Utf8Census
{
    private const int BufferBytes = 1 << 16;
    private const byte FirstBeyondAscii = 0x80;

    private long validSequences;
    private long strayBytes;

    public bool IsValid => strayBytes == 0;

    /// <summary>
    /// Other code pages hardly ever form UTF-8 sequences, so many of those and a few stray bytes are UTF-8 with a flaw.
    /// </summary>
    public bool IsMostlyValid => validSequences > strayBytes;

    public static Utf8Census Take(Stream stream, CancellationToken cancellation)
    {
        var census = new Utf8Census();
        byte[] buffer = new byte[BufferBytes];
        int carried = 0;
        while (stream.Read(buffer.AsSpan(carried)) is > 0 and int count)
        {
            cancellation.ThrowIfCancellationRequested();
            var unfinished = census.Count(buffer.AsSpan(0, carried + count));
            unfinished.CopyTo(buffer);
            carried = unfinished.Length;
        }
        if (carried > 0)
            census.strayBytes++;
        return census;
    }

    /// <summary>Returns the start of a sequence that the bytes end in.</summary>
    private ReadOnlySpan<byte> Count(ReadOnlySpan<byte> bytes)
    {
        while (bytes.IndexOfAnyInRange(FirstBeyondAscii, byte.MaxValue) is >= 0 and int start)
        {
            var status = Rune.DecodeFromUtf8(bytes[start..], out _, out int length);
            if (status == OperationStatus.NeedMoreData)
                return bytes[start..];
            if (status == OperationStatus.Done)
                validSequences++;
            else
                strayBytes++;
            bytes = bytes[(start + length)..];
        }
        return [];
    }
}
