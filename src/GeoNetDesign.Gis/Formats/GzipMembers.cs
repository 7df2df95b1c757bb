using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats;

/// <summary>
/// Feeds a gzip file to the decompressor, and tells afterwards whether it was whole. The decompressor reads any number
/// of members and tests their checksums, but says nothing if the file ends inside one, or goes on with something else.
/// How far it has read shows both: a stop mark is added, which it must reach, and which only a cut member reads past.
/// </summary>
internal sealed class GzipMembers : Stream
{
    // It starts no member, and ends none that is within the size limit.
    private const byte StopMark = 0xFF;

    private const int BufferBytes = 1 << 16;

    private readonly InputFile file;
    private readonly FileStream stream;
    private readonly long paddingStart;
    private bool hasReachedPadding;
    private bool hasGivenStopMark;
    private bool hasPassedStopMark;

    public GzipMembers(InputFile file, FileStream stream)
    {
        this.file = file;
        this.stream = stream;
        paddingStart = FindPadding();
        stream.Position = 0;
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Tapes and block devices pad with zeros, and web scripts add a line break.</summary>
    private static ReadOnlySpan<byte> Padding => "\0\r\n "u8;

    /// <summary>Call it when the decompressor has given all that it has.</summary>
    public void CheckEnd()
    {
        if (hasPassedStopMark || LacksBgzipEnd())
            throw file.Corrupt("it is cut short");
        if (!hasReachedPadding)
            throw file.Corrupt("it goes on with something that is not gzip");
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        if (stream.Position < paddingStart)
            return stream.Read(buffer, offset, (int)Math.Min(count, paddingStart - stream.Position));

        hasReachedPadding = true;
        if (stream.Position < stream.Length)
            return stream.Read(buffer, offset, count);

        hasPassedStopMark = hasGivenStopMark;
        hasGivenStopMark = true;
        buffer[offset] = StopMark;
        return hasPassedStopMark ? 0 : 1;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private long FindPadding()
    {
        for (long end = stream.Length; end > 0; end -= BufferBytes)
        {
            file.Cancellation.ThrowIfCancellationRequested();
            var bytes = ReadUpTo(end, BufferBytes);
            int last = bytes.LastIndexOfAnyExcept(Padding);
            if (last >= 0)
                return end - bytes.Length + last + 1;
        }
        return 0;
    }

    /// <summary>bgzip marks its members, and ends with an empty one so that a cut between two of them shows.</summary>
    private bool LacksBgzipEnd()
    {
        const int MarkEnd = 16;
        var mark = "\u0006\0BC\u0002\0"u8;
        var emptyMember = "BC\u0002\0\u001B\0\u0003"u8;

        bool isBgzip = stream.Length >= MarkEnd && ReadUpTo(MarkEnd, mark.Length).SequenceEqual(mark);
        return isBgzip && !ReadUpTo(paddingStart, emptyMember.Length).SequenceEqual(emptyMember);
    }

    private ReadOnlySpan<byte> ReadUpTo(long end, int count)
    {
        byte[] bytes = new byte[Math.Min(count, end)];
        stream.Position = end - bytes.Length;
        stream.ReadExactly(bytes);
        return bytes;
    }
}
