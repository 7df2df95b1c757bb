using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A dead end that stops short of roads that it cannot otherwise reach.</summary>
internal readonly record struct NearMiss(GeoPoint End, RoadTap Foot, int Component, int OtherComponent);

/// <summary>Finds the gaps that keep a network in pieces, and the snap distance that would close those that matter.</summary>
internal static class NearMisses
{
    public const double WidestMetres = 100;

    /// <summary>A snap is worth telling of if it brings this share of all length into the largest piece.</summary>
    public const double WorthwhileShare = 0.05;

    private static readonly double[] Snaps = [1, 2, 5, 10, 25, 50, WidestMetres];

    /// <summary>The narrowest first.</summary>
    public static List<NearMiss> Of(RoadNetwork roads)
    {
        if (roads.Components.Count == 1)
            return [];
        int[] degree = new int[roads.Vertices.Length];
        foreach (var (a, b, _) in roads.Segments)
            (degree[a], degree[b]) = (degree[a] + 1, degree[b] + 1);
        List<NearMiss> misses = [];
        foreach (var (s, segment) in roads.Segments.Index())
        {
            foreach (int end in (ReadOnlySpan<int>)[segment.A, segment.B])
            {
                if (degree[end] == 1 && From(roads, roads.Vertices[end], roads.ComponentOf(s)) is { } miss)
                    misses.Add(miss);
            }
        }
        return [.. misses.OrderBy(miss => miss.Foot.Metres)];
    }

    /// <summary>The smallest usual snap that gains nearly as much as the widest, with the largest piece's share then; null if none is worth it.</summary>
    public static (double Snap, double Share)? BetterSnap(RoadNetwork roads, IReadOnlyList<NearMiss> misses)
    {
        var pieces = new DisjointSets(roads.Components.Count);
        var shares = Snaps
            .Select(snap =>
            {
                foreach (var miss in misses.TakeWhile(miss => miss.Foot.Metres <= snap))
                    pieces.Join(miss.Component, miss.OtherComponent);
                return (
                    Snap: snap,
                    Share: roads
                        .Components.GroupBy(piece => pieces.Find(piece.Number))
                        .Max(joined => joined.Sum(piece => piece.Metres)) / roads.Metres
                );
            })
            .ToList();
        double now = roads.LargestShare,
            gain = shares[^1].Share - now;
        return gain < WorthwhileShare ? null : shares.First(then => then.Share - now >= 0.9 * gain);
    }

    private static NearMiss? From(RoadNetwork roads, GeoPoint end, int component) =>
        roads.Nearest(end, WidestMetres, other => roads.ComponentOf(other) != component) is { } foot
            ? new NearMiss(end, foot, component, roads.ComponentOf(foot.Segment))
            : null;
}
