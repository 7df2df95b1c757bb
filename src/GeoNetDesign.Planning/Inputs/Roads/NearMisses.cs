using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Finds the gaps that keep a network in pieces, and the snap distance that closes those that matter.
/// </summary>
internal static class NearMisses
{
    public const double WidestMetres = 100;

    /// <summary>A snap is worth suggesting if it brings this share of all length into the largest component.</summary>
    public const double WorthwhileShare = 0.05;

    // A smaller snap will do if it gains this share of what the widest gains.
    private const double SufficientGain = 0.9;

    private static readonly double[] UsualSnaps = [1, 2, 5, 10, 25, 50, WidestMetres];

    /// <summary>The narrowest gap comes first.</summary>
    public static List<NearMiss> Find(RoadNetwork roads)
    {
        if (roads.Components.Count == 1)
            return [];
        int[] degrees = CountDegrees(roads);
        List<NearMiss> misses = [];
        foreach (var (number, segment) in roads.Segments.Index())
        {
            if (degrees[segment.A] == 1 && FindAtDeadEnd(roads, segment.A, number) is { } missAtA)
                misses.Add(missAtA);
            if (degrees[segment.B] == 1 && FindAtDeadEnd(roads, segment.B, number) is { } missAtB)
                misses.Add(missAtB);
        }
        return [.. misses.OrderBy(miss => miss.Tap.Metres)];
    }

    /// <summary>The smallest usual snap that gains nearly as much as the widest, or null if none is worth it.</summary>
    public static SnapSuggestion? SuggestSnap(RoadNetwork roads, IReadOnlyList<NearMiss> misses)
    {
        var suggestions = TryUsualSnaps(roads, misses);
        double mostGain = suggestions[^1].LargestShare - roads.LargestShare;
        if (mostGain < WorthwhileShare)
            return null;
        return suggestions.First(suggestion =>
            suggestion.LargestShare - roads.LargestShare >= SufficientGain * mostGain
        );
    }

    private static int[] CountDegrees(RoadNetwork roads)
    {
        int[] degrees = new int[roads.Vertices.Length];
        foreach (var segment in roads.Segments)
        {
            degrees[segment.A]++;
            degrees[segment.B]++;
        }
        return degrees;
    }

    private static NearMiss? FindAtDeadEnd(RoadNetwork roads, int vertex, int segment)
    {
        var end = roads.Vertices[vertex];
        int component = roads.ComponentOf(segment);
        if (roads.Nearest(end, WidestMetres, other => roads.ComponentOf(other) != component) is not { } tap)
            return null;
        return new NearMiss(end, tap, component, roads.ComponentOf(tap.Segment));
    }

    private static List<SnapSuggestion> TryUsualSnaps(RoadNetwork roads, IReadOnlyList<NearMiss> misses)
    {
        var joined = new DisjointSets(roads.Components.Count);
        List<SnapSuggestion> suggestions = [];
        foreach (double snap in UsualSnaps)
        {
            foreach (var miss in misses.TakeWhile(miss => miss.Tap.Metres <= snap))
                joined.Join(miss.Component, miss.OtherComponent);
            var groups = roads.Components.GroupBy(component => joined.Find(component.Number));
            double largestMetres = groups.Max(group => group.Sum(component => component.Metres));
            suggestions.Add(new SnapSuggestion(snap, largestMetres / roads.Metres));
        }
        return suggestions;
    }
}
