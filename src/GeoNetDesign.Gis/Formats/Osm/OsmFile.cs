using GeoNetDesign.Gis.Features;
using OsmSharp;
using OsmSharp.Streams;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>
/// Streams the objects of an OpenStreetMap file, one type in each pass, so that only what is wanted is ever held.
/// </summary>
internal sealed class OsmFile
{
    private readonly InputFile file;
    private readonly CancellationToken cancellation;

    public OsmFile(InputFile file, CancellationToken cancellation)
    {
        this.file = file;
        this.cancellation = cancellation;
        if (IsPbf)
            OsmPbfBlocks.Check(file);
    }

    public string Name => file.Name;

    public string Path => file.Path;

    private bool IsPbf => file.Extension == ".pbf";

    public static string? Tag(OsmGeo item, string key) =>
        item.Tags is not null && item.Tags.TryGetValue(key, out string value) ? value : null;

    public IEnumerable<Node> Nodes() => Read<Node>(OsmGeoType.Node);

    public IEnumerable<Way> Ways() => Read<Way>(OsmGeoType.Way);

    public IEnumerable<Relation> Relations() => Read<Relation>(OsmGeoType.Relation);

    /// <summary>Objects without an id are left out.</summary>
    private IEnumerable<T> Read<T>(OsmGeoType type)
        where T : OsmGeo
    {
        using var stream = file.Open();
        var decoded = IsPbf ? DecodePbf(stream, type) : OsmXml.Decode(stream, type);
        using var objects = decoded.GetEnumerator();
        while (MoveNext(objects))
        {
            cancellation.ThrowIfCancellationRequested();
            if (objects.Current is T { Id: not null } wanted)
                yield return wanted;
        }
    }

    private static IEnumerable<OsmGeo> DecodePbf(Stream stream, OsmGeoType type)
    {
        bool skipNodes = type != OsmGeoType.Node;
        bool skipWays = type != OsmGeoType.Way;
        bool skipRelations = type != OsmGeoType.Relation;
        using var source = new PBFOsmStreamSource(stream);
        while (source.MoveNext(skipNodes, skipWays, skipRelations))
            yield return source.Current();
    }

    private bool MoveNext(IEnumerator<OsmGeo> objects)
    {
        try
        {
            return objects.MoveNext();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The decoder has no error type of its own: damage shows as whatever it trips over.
            throw file.Corrupt($"it cannot be read as OpenStreetMap data ({error.Message.TrimEnd('.')})");
        }
    }
}
