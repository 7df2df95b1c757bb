using GeoNetDesign.Gis.Geometry;
using Google.Protobuf;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Decodes the objects of one block of a PBF file. The field numbers are those of osmformat.proto.</summary>
internal sealed class PbfObjects
{
    private const double NanodegreesPerDegree = 1e9;
    private const long DefaultGranularity = 100;
    private const long WayMemberType = 1;

    private readonly List<ProtobufMessage> groups;
    private readonly Lazy<string[]> strings;
    private readonly long granularity;
    private readonly long latitudeOffset;
    private readonly long longitudeOffset;

    public PbfObjects(ProtobufMessage block)
    {
        groups = [.. block.Messages(Block.Groups)];
        strings = new(() => [.. block.Message(Block.StringTable)?.Strings(Block.String) ?? []]);
        granularity = block.Integer(Block.Granularity) ?? DefaultGranularity;
        latitudeOffset = block.Integer(Block.LatitudeOffset) ?? 0;
        longitudeOffset = block.Integer(Block.LongitudeOffset) ?? 0;
    }

    public bool Holds(OsmType type) =>
        type switch
        {
            OsmType.Node => HasField(Group.Nodes) || HasField(Group.DenseNodes),
            OsmType.Way => HasField(Group.Ways),
            OsmType.Relation => HasField(Group.Relations),
        };

    /// <exception cref="InvalidDataException">The block contradicts itself.</exception>
    /// <exception cref="InvalidProtocolBufferException">The block is garbled.</exception>
    public List<OsmObject> Decode(OsmType type) =>
        type switch
        {
            OsmType.Node => [.. All(Group.Nodes).Select(ToNode), .. All(Group.DenseNodes).SelectMany(ToNodes)],
            OsmType.Way => [.. All(Group.Ways).Select(ToWay)],
            OsmType.Relation => [.. All(Group.Relations).Select(ToRelation)],
        };

    private bool HasField(int field) => groups.Exists(group => group.Bytes(field) is not null);

    private IEnumerable<ProtobufMessage> All(int field) => groups.SelectMany(group => group.Messages(field));

    private OsmObject ToNode(ProtobufMessage node)
    {
        var location = ToPoint(node.Signed(Node.Longitude) ?? 0, node.Signed(Node.Latitude) ?? 0);
        return ToObject(OsmType.Node, node.Signed(Item.Id), node) with { Location = location };
    }

    /// <summary>Dense nodes are stored as a list for each property. Any list of metadata may be missing.</summary>
    private IEnumerable<OsmObject> ToNodes(ProtobufMessage dense)
    {
        var ids = dense.RunningSums(Item.Id);
        var latitudes = dense.RunningSums(Node.Latitude);
        var longitudes = dense.RunningSums(Node.Longitude);
        RequireSameLength(ids, latitudes, longitudes);
        var info = dense.Message(Node.DenseInfo);
        var versions = info?.Integers(Info.Version) ?? [];
        var visible = info?.Integers(Info.Visible) ?? [];
        var keysAndValues = new Queue<long>(dense.Integers(Node.DenseTags));
        for (int i = 0; i < ids.Count; i++)
        {
            yield return new OsmObject(OsmType.Node, ids[i])
            {
                Version = i < versions.Count ? Math.Max(0, versions[i]) : 0,
                IsDeleted = i < visible.Count && visible[i] == 0,
                Tags = TakeTags(keysAndValues),
                Location = ToPoint(longitudes[i], latitudes[i]),
            };
        }
    }

    /// <summary>A zero ends each node's keys and values.</summary>
    private OsmTag[] TakeTags(Queue<long> keysAndValues)
    {
        List<OsmTag>? tags = null;
        while (keysAndValues.TryDequeue(out long key) && key != 0)
        {
            if (!keysAndValues.TryDequeue(out long value))
                throw new InvalidDataException("a tag has no value");
            tags ??= [];
            tags.Add(ToTag(key, value));
        }
        return tags?.ToArray() ?? [];
    }

    private OsmObject ToWay(ProtobufMessage way)
    {
        var nodeIds = way.RunningSums(Way.Nodes);
        var latitudes = way.RunningSums(Way.Latitudes);
        var longitudes = way.RunningSums(Way.Longitudes);
        bool hasLocations = latitudes.Count > 0;
        if (hasLocations)
            RequireSameLength(nodeIds, latitudes, longitudes);

        var vertices = new OsmVertex[nodeIds.Count];
        for (int i = 0; i < vertices.Length; i++)
            vertices[i] = new OsmVertex(nodeIds[i], hasLocations ? ToPoint(longitudes[i], latitudes[i]) : null);
        return ToObject(OsmType.Way, way.Integer(Item.Id), way) with { Vertices = vertices };
    }

    private OsmObject ToRelation(ProtobufMessage relation)
    {
        var roles = relation.Integers(Relation.Roles);
        var ids = relation.RunningSums(Relation.MemberIds);
        var types = relation.Integers(Relation.MemberTypes);
        RequireSameLength(ids, roles, types);

        var ways = Enumerable.Range(0, ids.Count).Where(i => types[i] == WayMemberType);
        OsmMember[] members = [.. ways.Select(i => new OsmMember(ids[i], Text(roles[i]), Vertices: []))];
        return ToObject(OsmType.Relation, relation.Integer(Item.Id), relation) with { Members = members };
    }

    private OsmObject ToObject(OsmType type, long? id, ProtobufMessage item)
    {
        var keys = item.Integers(Item.Keys);
        var values = item.Integers(Item.Values);
        RequireSameLength(keys, values);
        var info = item.Message(Item.Info);
        return new OsmObject(type, id ?? 0)
        {
            Version = Math.Max(0, info?.Integer(Info.Version) ?? 0),
            IsDeleted = info?.Integer(Info.Visible) == 0,
            Tags = [.. keys.Zip(values, ToTag)],
        };
    }

    /// <summary>Osmium marks a location that it lacks by the largest 32-bit number, which is off the globe.</summary>
    private GeoPoint? ToPoint(long longitude, long latitude)
    {
        double x = (longitudeOffset + granularity * longitude) / NanodegreesPerDegree;
        double y = (latitudeOffset + granularity * latitude) / NanodegreesPerDegree;
        return latitude == int.MaxValue && y > 90 ? null : new GeoPoint(x, y);
    }

    private OsmTag ToTag(long key, long value) => new(Text(key), Text(value));

    private string Text(long index)
    {
        if (index < 0 || index >= strings.Value.Length)
            throw new InvalidDataException("it refers to a text that it lacks");
        return strings.Value[index];
    }

    private static void RequireSameLength(List<long> first, params ReadOnlySpan<List<long>> others)
    {
        foreach (var other in others)
        {
            if (other.Count != first.Count)
                throw new InvalidDataException("its lists differ in length");
        }
    }

    private static class Block
    {
        public const int StringTable = 1;
        public const int String = 1;
        public const int Groups = 2;
        public const int Granularity = 17;
        public const int LatitudeOffset = 19;
        public const int LongitudeOffset = 20;
    }

    private static class Group
    {
        public const int Nodes = 1;
        public const int DenseNodes = 2;
        public const int Ways = 3;
        public const int Relations = 4;
    }

    private static class Item
    {
        public const int Id = 1;
        public const int Keys = 2;
        public const int Values = 3;
        public const int Info = 4;
    }

    private static class Info
    {
        public const int Version = 1;
        public const int Visible = 6;
    }

    private static class Node
    {
        public const int DenseInfo = 5;
        public const int Latitude = 8;
        public const int Longitude = 9;
        public const int DenseTags = 10;
    }

    private static class Way
    {
        public const int Nodes = 8;
        public const int Latitudes = 9;
        public const int Longitudes = 10;
    }

    private static class Relation
    {
        public const int Roles = 8;
        public const int MemberIds = 9;
        public const int MemberTypes = 10;
    }
}
