using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Leaves out the lines of a layer that holds roads and places together, as a drawing or a KML file does.
/// </summary>
internal static class LinesAmongSites
{
    private const int MostRecordsListed = 5;

    /// <summary>A layer of nothing but lines stays as it is, to be refused with its first record.</summary>
    public static SourceLayer Remove(SourceLayer layer, Findings findings)
    {
        if (!layer.Features.Any(IsLine))
            return layer;

        var columns = new LayerColumns(layer);
        var highway = columns.Filled("highway");
        var building = columns.Filled("building");

        // A drawing's buildings are closed lines. Beside open lines and real places, a closed line is a ring road.
        bool areLoopsRoads =
            layer.Features.Any(IsOpenLine) && layer.Features.Any(IsPointOrArea) && !IsMostlyLoops(layer);

        bool IsRoad(Feature feature)
        {
            if (!IsLine(feature))
                return false;
            if (building?.Code(feature).Length > 0)
                return false;
            return IsOpenLine(feature) || areLoopsRoads || highway?.Code(feature).Length > 0;
        }

        var byIsRoad = layer.Features.ToLookup(IsRoad);
        var lines = byIsRoad[true].ToList();
        if (lines.Count == 0 || !byIsRoad[false].Any(feature => feature.Parts.Length > 0))
            return layer;

        string count = Spelling.Count(lines.Count, layer.RecordNoun);
        string numbers = Spelling.List(lines.Select(line => line.Number), MostRecordsListed);
        findings.Warn($"{layer.Name}: left out {count} ({numbers}) from the sites, as a line is no point or outline.");
        return layer with { Features = [.. byIsRoad[false]] };
    }

    /// <summary>The points beside a drawing's many closed lines are its labels.</summary>
    private static bool IsMostlyLoops(SourceLayer layer) =>
        layer.Features.Count(feature => IsLine(feature) && !IsOpenLine(feature)) > layer.Features.Count(IsOpenLine);

    private static bool IsLine(Feature feature) =>
        feature.Parts.Length > 0 && Array.TrueForAll(feature.Parts, part => part.Kind == PartKind.Line);

    private static bool IsOpenLine(Feature feature) =>
        IsLine(feature) && !Array.Exists(feature.Parts, part => part.IsOutline);

    private static bool IsPointOrArea(Feature feature) => feature.Parts.Length > 0 && !IsLine(feature);
}
