namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Collects the parts of one geometry. Parts do not say which ring is a hole in which polygon, so the faces of a solid
/// are merged into its footprint here, while that is still known.
/// </summary>
internal sealed class PartList
{
    private readonly List<Part> parts = [];

    /// <summary>Where each polygon's outer ring is among the parts. The rings after it are its holes.</summary>
    private readonly List<int> polygonStarts = [];

    /// <summary>Whether the format says that the polygons are faces in space.</summary>
    public bool IsSurface { get; set; }

    /// <summary>A part without points is left out.</summary>
    public void Add(Part part)
    {
        if (part.Points.Length > 0)
            parts.Add(part);
    }

    /// <summary>The next ring is an outer one.</summary>
    public void StartPolygon() => polygonStarts.Add(parts.Count);

    public Part[] ToArray()
    {
        if (polygonStarts.Count < 2)
            return [.. parts];
        var faces = Faces();
        bool isSolid = IsSurface || Solids.Recognises(faces.ConvertAll(face => face[0]));
        if (!isSolid || Solids.Footprint(faces) is not { } footprint)
            return [.. parts];
        var others = parts.Where(part => part.Kind != PartKind.Ring);
        return [.. others, .. footprint.Select(ring => new Part(PartKind.Ring, ring))];
    }

    private List<List<GeoPoint[]>> Faces()
    {
        var starts = polygonStarts.ToHashSet();
        List<List<GeoPoint[]>> faces = [];
        for (int i = 0; i < parts.Count; i++)
        {
            if (parts[i].Kind != PartKind.Ring)
                continue;
            if (faces.Count == 0 || starts.Contains(i))
                faces.Add([]);
            faces[^1].Add(parts[i].Points);
        }
        return faces;
    }
}
