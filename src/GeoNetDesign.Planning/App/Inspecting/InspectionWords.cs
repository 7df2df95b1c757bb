using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.App.Inspecting;

/// <summary>An inspection for a reader, as lines of text.</summary>
internal static class InspectionWords
{
    private const int LongestExample = 40;

    /// <summary>The overview, and then the fields.</summary>
    public static List<string> Write(Inspection inspection)
    {
        List<string> lines = [.. Overview(inspection), ""];
        lines.Add(inspection.Layer.Fields.Count > 0 ? "Fields, with examples:" : "It has no fields.");
        foreach (var (field, values) in inspection.FieldExamples())
            lines.Add($"  {field}: {string.Join(", ", values.Select(Shorten))}");
        return lines;
    }

    public static List<string> Overview(Inspection inspection)
    {
        var layer = inspection.Layer;
        var (west, south, east, north) = inspection.Bounds();
        List<string> lines =
        [
            $"{layer.Name}: {Spelling.Count(layer.Features.Count, layer.RecordNoun)} in {layer.Crs}.",
            $"It lies from {west:0.####},{south:0.####} to {east:0.####},{north:0.####} (longitude, latitude).",
        ];
        if (inspection.Roads is not { } roads)
        {
            string sites = Spelling.Count(inspection.Sites.Count, "site");
            return [.. lines, $"They make {sites}, {inspection.SitesWithoutPlace:N0} of them without a place."];
        }

        lines.Add(
            $"The lines are {Units.FormatLength(inspection.InputMetres)} long. "
                + "Without those left out, and counting once "
                + $"what is drawn twice, the network is {Units.FormatLength(roads.Metres)}."
        );
        lines.Add(Mended(inspection, roads));
        int apart = inspection.CountFixes(TopologyFixKind.Overpass);
        if (apart > 0)
        {
            string crossings = Spelling.Count(apart, "crossing");
            lines.Add($"Left apart: {crossings} at bridges, in tunnels, between layers or by --crossings.");
        }
        return [.. lines, .. Connectivity(roads, inspection.Misses)];
    }

    private static string Shorten(object value)
    {
        string text = Feature.ToText(value);
        return text.Length > LongestExample ? text[..(LongestExample - 1)] + "…" : text;
    }

    private static string Mended(Inspection inspection, RoadNetwork roads)
    {
        int junctions = inspection.CountFixes(TopologyFixKind.Junction);
        int crossings = inspection.CountFixes(TopologyFixKind.Crossing);
        int gaps = inspection.CountFixes(TopologyFixKind.Gap);

        List<string> mended = [];
        if (junctions > 0)
            mended.Add($"joined {Spelling.Count(junctions, "T-junction")} without a shared vertex");
        if (crossings > 0)
            mended.Add($"joined {Spelling.Count(crossings, "crossing")} without a shared vertex");
        if (gaps > 0)
        {
            double widest = roads.Fixes.Max(fix => fix.Metres);
            mended.Add($"closed {Spelling.Count(gaps, "gap")} of up to {Units.FormatLength(widest)}");
        }
        return mended.Count > 0 ? $"Mended: {string.Join("; ", mended)}." : "Nothing needed mending.";
    }

    private static IEnumerable<string> Connectivity(RoadNetwork roads, IReadOnlyList<NearMiss> misses)
    {
        if (roads.Components.Count == 1)
        {
            yield return "All roads are connected.";
            yield break;
        }

        // Rounded down, so that roads in pieces never show as 100%.
        double largestShare = Math.Floor(roads.LargestShare * 1000) / 1000;
        var next = roads.Components[1];
        yield return $"The roads are in {roads.Components.Count:N0} pieces. "
            + $"The largest holds {largestShare:0.0%} of their length; "
            + $"the next is {Units.FormatLength(next.Metres)} long, near {next.Bounds.Centre}.";

        if (misses.Count > 0)
        {
            string deadEnds = Spelling.Count(misses.Count, "dead end stops", "dead ends stop");
            yield return $"{deadEnds} within {Units.FormatLength(NearMisses.WidestMetres)} of another piece; "
                + $"the narrowest gap is {Units.FormatLength(misses[0].Tap.Metres)}, at {misses[0].End}.";
        }
        if (NearMisses.SuggestSnap(roads, misses) is { } better)
        {
            yield return $"If those gaps are slips of drawing, try --snap {better.SnapMetres}m: "
                + $"the largest piece would then hold about {better.LargestShare:0%}.";
        }
    }
}
