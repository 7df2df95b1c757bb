using Google.Protobuf;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>The fields of a protocol buffer message, by number. Inner messages are parsed when asked for.</summary>
internal sealed class ProtobufMessage
{
    private readonly List<Field> fields = [];

    public ProtobufMessage(ByteString bytes)
    {
        using var input = bytes.CreateCodedInput();
        while (!input.IsAtEnd)
        {
            uint tag = input.ReadTag();
            int number = WireFormat.GetTagFieldNumber(tag);
            var type = WireFormat.GetTagWireType(tag);
            if (type == WireFormat.WireType.Varint)
                fields.Add(new Field(number, input.ReadInt64(), Bytes: null));
            else if (type == WireFormat.WireType.LengthDelimited)
                fields.Add(new Field(number, Integer: 0, input.ReadBytes()));
            else
                input.SkipLastField();
        }
    }

    public static ProtobufMessage Parse(ReadOnlyMemory<byte> bytes) => new(UnsafeByteOperations.UnsafeWrap(bytes));

    public long? Integer(int number) => Find(number) is { Bytes: null } field ? field.Integer : null;

    public long? Signed(int number) => Integer(number) is { } zigzag ? ToSigned(zigzag) : null;

    public ByteString? Bytes(int number) => Find(number)?.Bytes;

    public ProtobufMessage? Message(int number) => Bytes(number) is { } bytes ? new ProtobufMessage(bytes) : null;

    public IEnumerable<string> Strings(int number) => AllBytes(number).Select(bytes => bytes.ToStringUtf8());

    public IEnumerable<ProtobufMessage> Messages(int number) =>
        AllBytes(number).Select(bytes => new ProtobufMessage(bytes));

    /// <summary>A repeated integer, packed or not.</summary>
    public List<long> Integers(int number)
    {
        List<long> values = [];
        foreach (var field in fields)
        {
            if (field.Number != number)
                continue;
            if (field.Bytes is null)
                values.Add(field.Integer);
            else
                AddPacked(field.Bytes, values);
        }
        return values;
    }

    /// <summary>A repeated signed integer, each stored as its difference from the one before.</summary>
    public List<long> RunningSums(int number)
    {
        var values = Integers(number);
        long sum = 0;
        for (int i = 0; i < values.Count; i++)
        {
            sum += ToSigned(values[i]);
            values[i] = sum;
        }
        return values;
    }

    private static void AddPacked(ByteString packed, List<long> values)
    {
        using var input = packed.CreateCodedInput();
        while (!input.IsAtEnd)
            values.Add(input.ReadInt64());
    }

    /// <summary>A signed field keeps its sign in the lowest bit.</summary>
    private static long ToSigned(long zigzag) => (zigzag >>> 1) ^ -(zigzag & 1);

    private IEnumerable<ByteString> AllBytes(int number) =>
        fields.Where(field => field.Number == number).Select(field => field.Bytes).OfType<ByteString>();

    private Field? Find(int number)
    {
        foreach (var field in fields)
        {
            if (field.Number == number)
                return field;
        }
        return null;
    }

    private readonly record struct Field(int Number, long Integer, ByteString? Bytes);
}
