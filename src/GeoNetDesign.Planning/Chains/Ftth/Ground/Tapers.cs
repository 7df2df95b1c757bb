using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Where a street changes its width, its side has a step. A duct cannot bend so sharply.</summary>
internal static class Tapers
{
    private const double LongestStepMetres = 6;
    private const double RunUpMetres = 5;

    // The side runs on in about the same direction after a step, which it does not after a corner.
    private const double LeastAlignment = 0.9;

    /// <summary>Spreads each step of a line over some metres before and after it, if that way is clear.</summary>
    public static FlatPoint[] Smooth(FlatPoint[] line, Func<FlatSegment, bool> isClear)
    {
        List<FlatPoint> smooth = [line[0]];
        for (int first = 1; first < line.Length; first++)
        {
            var before = new FlatSegment(smooth[^1], line[first]);
            int last = FindEndOfStep(line, first, before);
            var taper = last > first ? TaperBetween(before, new FlatSegment(line[last], line[last + 1])) : default;
            if (last > first && isClear(taper))
            {
                smooth.AddRange([taper.A, taper.B]);
                first = last;
            }
            else
            {
                smooth.Add(line[first]);
            }
        }
        return [.. smooth];
    }

    /// <summary>The last vertex of the step that starts at one, or that vertex itself if none does.</summary>
    private static int FindEndOfStep(FlatPoint[] line, int first, FlatSegment before)
    {
        bool hasTurned = false;
        for (int last = first + 1; last + 1 < line.Length; last++)
        {
            var step = new FlatSegment(line[last - 1], line[last]);
            var after = new FlatSegment(line[last], line[last + 1]);
            if (line[first].DistanceTo(line[last]) > LongestStepMetres)
                break;
            hasTurned |= step.Direction.Dot(before.Direction) < LeastAlignment;
            if (hasTurned && before.Direction.Dot(after.Direction) >= LeastAlignment)
                return last;
        }
        return first;
    }

    private static FlatSegment TaperBetween(FlatSegment before, FlatSegment after)
    {
        var start = before.B - before.Direction * Math.Min(RunUpMetres, before.Length / 2);
        var end = after.A + after.Direction * Math.Min(RunUpMetres, after.Length / 2);
        return new FlatSegment(start, end);
    }
}
