using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>A node, way or relation, with as much of it as the file gives in one place.</summary>
internal sealed record OsmObject(OsmType Type, long Id)
{
    /// <summary>It is 0 where the file gives none.</summary>
    public long Version { get; init; }

    public bool IsDeleted { get; init; }

    public OsmTag[] Tags { get; init; } = [];

    /// <summary>Where a node is, or the centre that Overpass gives for a way or relation.</summary>
    public GeoPoint? Location { get; init; }

    public OsmVertex[] Vertices { get; init; } = [];

    public OsmMember[] Members { get; init; } = [];

    public string? Tag(string key)
    {
        foreach (var tag in Tags)
        {
            if (tag.Key == key)
                return tag.Value;
        }
        return null;
    }

    /// <summary>
    /// The higher version wins. Copies of one version complete each other, because Overpass can list an object once
    /// with its tags and again with its shape.
    /// </summary>
    public OsmObject Merge(OsmObject copy)
    {
        if (Version > 0 && copy.Version > 0 && Version != copy.Version)
            return Version > copy.Version ? this : copy;
        return this with
        {
            Version = Math.Max(Version, copy.Version),
            IsDeleted = IsDeleted || copy.IsDeleted,
            Tags = copy.Tags.Length > Tags.Length ? copy.Tags : Tags,
            Location = Location ?? copy.Location,
            Vertices = Detail(copy.Vertices) > Detail(Vertices) ? copy.Vertices : Vertices,
            Members = Detail(copy.Members) > Detail(Members) ? copy.Members : Members,
        };
    }

    private static int Detail(OsmVertex[] vertices) =>
        vertices.Length + vertices.Count(vertex => vertex.Location is not null);

    private static int Detail(OsmMember[] members) => members.Length + members.Sum(member => Detail(member.Vertices));
}
