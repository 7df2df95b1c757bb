using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Judges what a layer of mixed geometry holds, by all its features.</summary>
internal sealed class KindTally
{
    // Fewer than this are strays, such as the labels among the roads of a drawing.
    private const double GoodShare = 0.2;

    private long lineCount;
    private long placeCount;

    /// <summary>Null with a good share of both lines and places, and a table with neither.</summary>
    public GeometryKind? Kind
    {
        get
        {
            long total = lineCount + placeCount;
            if (total == 0)
                return GeometryKind.Table;
            if (Math.Min(lineCount, placeCount) >= GoodShare * total)
                return null;
            return lineCount > placeCount ? GeometryKind.Lines : GeometryKind.Places;
        }
    }

    public static GeometryKind? Judge(IEnumerable<Feature> features)
    {
        var tally = new KindTally();
        foreach (var feature in features)
            tally.Add(feature.Parts);
        return tally.Kind;
    }

    public void Add(Part[] parts)
    {
        if (Array.Exists(parts, part => part.Kind == PartKind.Line))
            lineCount++;
        else if (parts.Length > 0)
            placeCount++;
    }
}
