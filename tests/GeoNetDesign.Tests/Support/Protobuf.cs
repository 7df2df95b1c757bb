using System.Buffers.Binary;
using System.Text;
using Google.Protobuf;

namespace GeoNetDesign.Tests.Support;

/// <summary>Spells out PBF field by field, for what OsmSharp does not write.</summary>
internal static class Protobuf
{
    public static byte[] Integer(int field, long value) =>
        Encode(output =>
        {
            output.WriteTag(field, WireFormat.WireType.Varint);
            output.WriteInt64(value);
        });

    public static byte[] Bytes(int field, params byte[][] content) =>
        Encode(output =>
        {
            output.WriteTag(field, WireFormat.WireType.LengthDelimited);
            output.WriteBytes(ByteString.CopyFrom([.. content.SelectMany(bytes => bytes)]));
        });

    public static byte[] Utf8(int field, string text) => Bytes(field, Encoding.UTF8.GetBytes(text));

    public static byte[] Packed(int field, params long[] values) =>
        Bytes(field, Encode(output => Array.ForEach(values, output.WriteInt64)));

    public static byte[] Deltas(int field, params long[] values)
    {
        long[] deltas = [.. values.Zip(values.Prepend(0), (value, before) => value - before)];
        return Bytes(field, Encode(output => Array.ForEach(deltas, output.WriteSInt64)));
    }

    public static byte[] Block(string type, byte[] blob)
    {
        byte[] header = [.. Utf8(1, type), .. Integer(3, blob.Length)];
        byte[] size = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(size, header.Length);
        return [.. size, .. header, .. blob];
    }

    private static byte[] Encode(Action<CodedOutputStream> write)
    {
        var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes))
            write(output);
        return bytes.ToArray();
    }
}
