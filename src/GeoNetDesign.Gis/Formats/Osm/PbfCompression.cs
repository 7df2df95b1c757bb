using System.IO.Compression;
using GeoNetDesign.Gis.Features;
using Google.Protobuf;
using K4os.Compression.LZ4;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Unpacks the content of a PBF block. The field that holds it tells how it is packed.</summary>
internal static class PbfCompression
{
    public const int UnpackedSizeField = 2;

    private const int RawField = 1;
    private const int ZlibField = 3;
    private const int Lz4Field = 6;

    private static readonly Dictionary<int, string> OtherCompressions = new()
    {
        [4] = "LZMA",
        [5] = "bzip2",
        [7] = "Zstandard (zstd)",
    };

    /// <exception cref="InvalidDataException">The block is damaged.</exception>
    public static ProtobufMessage Unpack(InputFile file, ProtobufMessage blob)
    {
        if (blob.Message(RawField) is { } raw)
            return raw;
        if (blob.Bytes(ZlibField) is { } zlib)
            return ProtobufMessage.Parse(Inflate(zlib, UnpackedSize(blob)));
        if (blob.Bytes(Lz4Field) is { } lz4)
            return ProtobufMessage.Parse(DecodeLz4(lz4, UnpackedSize(blob)));

        string? compression = OtherCompressions.FirstOrDefault(other => blob.Bytes(other.Key) is not null).Value;
        if (compression is null)
            throw new InvalidDataException("it has no content");
        throw new InputException(
            $"{file.Name} is compressed with {compression}, and only zlib and LZ4 can be read. "
                + "Write it again with zlib, which is the usual compression."
        );
    }

    private static int UnpackedSize(ProtobufMessage blob) =>
        blob.Integer(UnpackedSizeField) is { } size and >= 0 and <= PbfBlock.MaxBytes ? (int)size : throw WrongSize();

    private static byte[] Inflate(ByteString packed, int size)
    {
        using var zlib = new ZLibStream(new MemoryStream(packed.ToByteArray()), CompressionMode.Decompress);
        byte[] bytes = new byte[size];
        int length = zlib.ReadAtLeast(bytes, size, throwOnEndOfStream: false);

        // Reading past the end also tests the checksum.
        return length == size && zlib.ReadByte() < 0 ? bytes : throw WrongSize();
    }

    private static byte[] DecodeLz4(ByteString packed, int size)
    {
        byte[] bytes = new byte[size];
        return LZ4Codec.Decode(packed.Span, bytes) == size ? bytes : throw WrongSize();
    }

    private static InvalidDataException WrongSize() => new("it does not unpack to its stated size");
}
