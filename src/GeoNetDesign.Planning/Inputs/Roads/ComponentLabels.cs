using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>The connected components of some segments, the longest first, and each segment's component.</summary>
internal sealed record ComponentLabels(List<RoadComponent> Components, int[] BySegment)
{
    public static ComponentLabels Find(GeoPoint[] vertices, Segment[] segments)
    {
        var sets = new DisjointSets(vertices.Length);
        foreach (var segment in segments)
            sets.Join(segment.A, segment.B);

        var extents = MeasureSets(vertices, segments, sets);
        var longestFirst = extents.OrderByDescending(set => set.Value.Metres).ThenBy(set => set.Key);
        List<RoadComponent> components = [];
        Dictionary<int, int> numberByRoot = [];
        foreach (var (root, extent) in longestFirst)
        {
            numberByRoot.Add(root, components.Count);
            components.Add(new RoadComponent(components.Count, extent.Metres, extent.Bounds));
        }
        int[] bySegment = Array.ConvertAll(segments, segment => numberByRoot[sets.Find(segment.A)]);
        return new ComponentLabels(components, bySegment);
    }

    /// <summary>The length and the bounds of each set, by its root vertex.</summary>
    private static Dictionary<int, Extent> MeasureSets(GeoPoint[] vertices, Segment[] segments, DisjointSets sets)
    {
        Dictionary<int, Extent> extents = [];
        foreach (var segment in segments)
        {
            var a = vertices[segment.A];
            var b = vertices[segment.B];
            int root = sets.Find(segment.A);
            var extent = extents.GetValueOrDefault(root, new Extent(Metres: 0, Box.Empty));
            extents[root] = new Extent(
                extent.Metres + Geodesic.Distance(a, b),
                extent.Bounds.With(Box.Enclosing(a, b))
            );
        }
        return extents;
    }

    private readonly record struct Extent(double Metres, Box Bounds);
}
