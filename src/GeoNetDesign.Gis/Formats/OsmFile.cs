using System.Buffers.Binary;
using System.Globalization;
using System.Xml;
using GeoNetDesign.Gis.Reading;
using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;

namespace GeoNetDesign.Gis.Formats;

/// <summary>The objects of an OpenStreetMap file, one type at a time, so that only what is wanted is ever held.</summary>
internal sealed class OsmFile
{
    // The format's own limits.
    private const int LargestBlockHeader = 64 * 1024;
    private const int LargestBlock = 32 * 1024 * 1024;

    // A country packs about three to one.
    private const long MostUnpackedBytes = 5 * InputFile.MostBytes;

    private readonly InputFile file;
    private readonly CancellationToken cancellation;

    public OsmFile(InputFile file, CancellationToken cancellation)
    {
        (this.file, this.cancellation) = (file, cancellation);
        if (file.Extension == ".pbf")
            CheckBlocks();
    }

    public IEnumerable<T> All<T>(OsmGeoType type)
        where T : OsmGeo
    {
        using var stream = file.Open();
        using var objects = (file.Extension == ".pbf" ? FromPbf(stream, type) : FromXml(stream, type)).GetEnumerator();
        while (Advance(objects))
        {
            cancellation.ThrowIfCancellationRequested();
            if (objects.Current is T { Id: not null } wanted)
                yield return wanted;
        }
    }

    private static IEnumerable<OsmGeo> FromPbf(Stream stream, OsmGeoType type)
    {
        using var source = new PBFOsmStreamSource(stream);
        while (source.MoveNext(type != OsmGeoType.Node, type != OsmGeoType.Way, type != OsmGeoType.Relation))
            yield return source.Current();
    }

    private static IEnumerable<OsmGeo> FromXml(Stream stream, OsmGeoType type)
    {
        using var xml = XmlReader.Create(
            stream,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                IgnoreWhitespace = true,
                IgnoreComments = true,
            }
        );
        if (xml.MoveToContent() != XmlNodeType.Element || xml.Name != "osm")
            throw new XmlException("It is not OpenStreetMap XML.");
        string element = type.ToString().ToLowerInvariant();
        long Id(string name) => long.Parse(xml.GetAttribute(name) ?? "", CultureInfo.InvariantCulture);
        double? Degrees(string name) =>
            xml.GetAttribute(name) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;
        while (xml.Read())
        {
            if (xml.Depth > GeoJsonReader.DeepestNesting)
                throw new XmlException($"It is nested more than {GeoJsonReader.DeepestNesting} deep.");

            // An editor keeps what was deleted in the file until it is uploaded.
            if (
                xml.NodeType != XmlNodeType.Element
                || xml.Name != element
                || xml.GetAttribute("action") == "delete"
                || xml.GetAttribute("visible") == "false"
            )
                continue;
            var (id, longitude, latitude, tags) = (Id("id"), Degrees("lon"), Degrees("lat"), new TagsCollection());
            List<RelationMember> members = [];
            for (bool open = !xml.IsEmptyElement; open && xml.Read() && xml.Name != element; )
            {
                if (xml.NodeType == XmlNodeType.Element && xml.Name == "tag")
                    tags.AddOrReplace(xml.GetAttribute("k") ?? "", xml.GetAttribute("v") ?? "");
                else if (
                    xml.NodeType == XmlNodeType.Element
                    && (xml.Name == "nd" || xml.GetAttribute("type") == "way")
                    && xml.GetAttribute("ref") is not null
                )
                    members.Add(new RelationMember(Id("ref"), xml.GetAttribute("role") ?? "", OsmGeoType.Way));
            }
            yield return type switch
            {
                OsmGeoType.Node => new Node
                {
                    Id = id,
                    Tags = tags,
                    Longitude = longitude,
                    Latitude = latitude,
                },
                OsmGeoType.Way => new Way
                {
                    Id = id,
                    Tags = tags,
                    Nodes = [.. members.Select(member => member.Id)],
                },
                _ => new Relation
                {
                    Id = id,
                    Tags = tags,
                    Members = [.. members],
                },
            };
        }
    }

    /// <summary>A whole-number field of a protocol buffer message, or -1.</summary>
    private static long FieldOf(ReadOnlySpan<byte> message, int field)
    {
        for (int at = 0; at < message.Length; )
        {
            long key = Varint(message, ref at),
                value = Varint(message, ref at);
            if (key == field << 3)
                return value;
            if ((key & 7) == 2)
                at = (int)Math.Clamp(at + value, at, message.Length);
        }
        return -1;

        static long Varint(ReadOnlySpan<byte> bytes, ref int at)
        {
            long value = 0;
            for (int shift = 0; at < bytes.Length && shift < 56; shift += 7)
            {
                value |= (long)(bytes[at] & 0x7F) << shift;
                if (bytes[at++] < 0x80)
                    break;
            }
            return value;
        }
    }

    private bool Advance(IEnumerator<OsmGeo> objects)
    {
        try
        {
            return objects.MoveNext();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The decoder has no error type of its own: damage shows as whatever it trips over.
            throw file.Corrupt($"it cannot be read as OpenStreetMap data ({failure.Message.TrimEnd('.')})");
        }
    }

    /// <summary>The decoder takes a file that is cut short for a smaller one, so the blocks are counted out first.</summary>
    private void CheckBlocks()
    {
        using var stream = file.Open();
        byte[] buffer = new byte[LargestBlockHeader];
        for (long unpacked = 0, block = 1; stream.Position < stream.Length || block == 1; block++)
        {
            Span<byte> Take(int count) =>
                stream.ReadAtLeast(buffer.AsSpan(0, count), count, throwOnEndOfStream: false) == count
                    ? buffer.AsSpan(0, count)
                    : throw file.Corrupt($"it is cut short in block {block}");
            int headerSize = BinaryPrimitives.ReadInt32BigEndian(Take(4));
            long size = headerSize is > 0 and <= LargestBlockHeader ? FieldOf(Take(headerSize), 3) : -1,
                end = stream.Position + size;
            if (size is < 0 or > LargestBlock)
                throw file.Corrupt($"block {block} is not OpenStreetMap PBF");
            if (end > stream.Length)
                throw file.Corrupt($"it is cut short in block {block}");
            long rawSize = Math.Max(size, FieldOf(Take((int)Math.Min(size, 16)), 2));
            if (rawSize > LargestBlock || (unpacked += rawSize) > MostUnpackedBytes)
                throw new InputException(
                    $"{file.Name} unpacks to more than {MostUnpackedBytes / 1e9:0} GB, or {LargestBlock >> 20} MB in one block. Clip it to the area that you plan."
                );
            stream.Position = end;
        }
    }
}
