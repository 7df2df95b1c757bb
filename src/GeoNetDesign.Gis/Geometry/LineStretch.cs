namespace GeoNetDesign.Gis.Geometry;

/// <summary>A part of a numbered line, in metres from that line's first point.</summary>
internal readonly record struct LineStretch(int Line, double From, double To)
{
    /// <summary>Stretches with no more than this between them are one.</summary>
    public const double TouchMetres = 0.001;

    public double Metres => To - From;

    /// <summary>The same ground with nothing twice, by line and in order along each.</summary>
    public static List<LineStretch> Merge(IEnumerable<LineStretch> stretches)
    {
        List<LineStretch> merged = [];
        foreach (var next in stretches.OrderBy(stretch => stretch.Line).ThenBy(stretch => stretch.From))
        {
            if (merged.Count > 0 && merged[^1].Touches(next))
                merged[^1] = merged[^1] with { To = Math.Max(merged[^1].To, next.To) };
            else
                merged.Add(next);
        }
        return merged;
    }

    public bool Touches(LineStretch other) =>
        Line == other.Line && other.From <= To + TouchMetres && From <= other.To + TouchMetres;

    /// <summary>Its shape, given that of its line.</summary>
    public GeoPoint[] CutFrom(GeoPoint[] line)
    {
        List<GeoPoint> points = [];
        double start = 0;
        for (int i = 1; i < line.Length && start < To; i++)
        {
            double length = Geodesic.Distance(line[i - 1], line[i]);
            if (length > 0 && start + length > From)
            {
                if (points.Count == 0)
                    points.Add(line[i - 1].Towards(line[i], (From - start) / length).Rounded());
                points.Add(line[i - 1].Towards(line[i], Math.Min(1, (To - start) / length)).Rounded());
            }
            start += length;
        }
        return [.. points];
    }
}
