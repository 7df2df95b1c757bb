using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Where the nodes of some ways are. Sorted arrays take far less memory than a dictionary.</summary>
internal sealed class OsmNodeLocations
{
    private readonly long[] sortedIds;
    private readonly GeoPoint?[] points;
    private readonly long[] versions;

    public OsmNodeLocations(IEnumerable<OsmVertex[]> ways, CancellationToken cancellation)
    {
        HashSet<long> ids = [];
        foreach (var way in ways)
        {
            cancellation.ThrowIfCancellationRequested();
            ids.UnionWith(way.Where(NeedsLookUp).Select(vertex => vertex.NodeId));
        }
        sortedIds = [.. ids];
        Array.Sort(sortedIds);
        points = new GeoPoint?[sortedIds.Length];
        versions = new long[sortedIds.Length];
    }

    /// <summary>Whether any of the wanted nodes has been found.</summary>
    public bool HasAny { get; private set; }

    /// <summary>Keeps the location if the node is wanted, unless a later version of it has been seen.</summary>
    public void Offer(OsmObject node)
    {
        int index = Array.BinarySearch(sortedIds, node.Id);
        if (index < 0)
            return;
        bool isOutdated = node.Version < versions[index] && (node.Version > 0 || points[index] is not null);
        if (isOutdated)
            return;
        HasAny = true;
        versions[index] = Math.Max(versions[index], node.Version);
        points[index] = node.IsDeleted ? null : node.Location ?? points[index];
    }

    /// <summary>A vertex stays without a location where the file lacks its node.</summary>
    public OsmVertex[] Locate(OsmVertex[] way) => Array.ConvertAll(way, Locate);

    private static bool NeedsLookUp(OsmVertex vertex) => vertex is { Location: null, NodeId: not OsmVertex.NoNode };

    private OsmVertex Locate(OsmVertex vertex) =>
        NeedsLookUp(vertex) ? vertex with { Location = points[Array.BinarySearch(sortedIds, vertex.NodeId)] } : vertex;
}
