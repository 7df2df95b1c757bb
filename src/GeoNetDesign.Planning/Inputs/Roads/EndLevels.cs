using System.Globalization;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Parts the roads of a navigation network, which has a node even where one road flies over another, and gives each end
/// of a line its level. The ends above or below such a node are moved a hand's breadth aside, so that they share a
/// vertex only with each other.
/// </summary>
internal sealed class EndLevels
{
    // This is beyond the tolerance within which places are one.
    private const double StepAsideMetres = 2 * Linework.Tolerance;
    private const int HighestLevel = 9;

    private readonly Column start;
    private readonly Column end;
    private readonly VertexPool nodes = new(Linework.Tolerance);
    private readonly Dictionary<int, SortedSet<int>> levelsAtNode = [];

    private EndLevels(Column start, Column end, SourceLayer layer)
    {
        this.start = start;
        this.end = end;
        foreach (var feature in layer.Features)
        {
            var lines = Array.FindAll(feature.Parts, part => part.Kind == PartKind.Line);
            if (lines.Length == 0)
                continue;
            Register(lines[0].Points[0], Parse(start.Code(feature)) ?? 0);
            Register(lines[^1].Points[^1], Parse(end.Code(feature)) ?? 0);
        }
    }

    /// <summary>
    /// Null unless the layer has such columns, with small whole numbers, which heights above the sea are not.
    /// </summary>
    public static EndLevels? Find(LayerColumns columns, Findings findings)
    {
        bool HoldsLevels(Column column) => columns.Mostly(column, code => Parse(code) is not null);

        if (columns.Find(Meaning.StartLevel, HoldsLevels) is not { } start)
            return null;
        if (columns.Find(Meaning.EndLevel, HoldsLevels) is not { } end)
            return null;

        findings.Note($"{columns.Layer.Name}: ends join only at the same level, by '{start.Name}' and '{end.Name}'.");
        return new EndLevels(start, end, columns.Layer);
    }

    public RoadLine Apply(RoadLine line, Feature feature)
    {
        int first = Parse(start.Code(feature)) ?? 0;
        int last = Parse(end.Code(feature)) ?? 0;
        if (first == 0 && last == 0)
            return line with { HasEndLevels = true };

        GeoPoint[] points = [.. line.Points];
        points[0] = StepAside(points[0], first);
        points[^1] = StepAside(points[^1], last);
        return line with { Points = points, HasEndLevels = true, ChangesLevel = true };
    }

    private static int? Parse(string text)
    {
        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsInteger(number) && Math.Abs(number) <= HighestLevel ? (int)number : null;
    }

    private void Register(GeoPoint point, int level)
    {
        int node = nodes.Add(point);
        if (!levelsAtNode.TryGetValue(node, out var levels))
            levels = levelsAtNode[node] = [];
        levels.Add(level);
    }

    /// <summary>A node on the ground may lie on an inner vertex of a line, so every end off the ground moves.</summary>
    private GeoPoint StepAside(GeoPoint point, int level)
    {
        int node = nodes.Add(point);
        if (level == 0 || !levelsAtNode.TryGetValue(node, out var levels) || !levels.Contains(level))
            return point;

        int steps = levels.Count(other => other != 0 && other <= level);
        var place = nodes[node];
        var plane = LocalPlane.At(place.Y);
        double metres = steps * StepAsideMetres;
        return new GeoPoint(place.X + metres / plane.East, place.Y + metres / plane.North);
    }
}
