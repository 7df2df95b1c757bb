using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Finds the tracks that lie on the ground. A tramway is a part of its street.</summary>
internal static class Railways
{
    private static readonly string[] TracksInUse =
    [
        "rail",
        "light_rail",
        "narrow_gauge",
        "subway",
        "preserved",
        "funicular",
    ];

    private static readonly string[] OtherThings =
    [
        "tram",
        "abandoned",
        "disused",
        "razed",
        "dismantled",
        "proposed",
        "construction",
        "platform",
        "platform_edge",
        "station",
        "miniature",
    ];

    /// <summary>Those that a file of roads holds beside its roads.</summary>
    public static IEnumerable<GeoPoint[]> AmongRoads(SourceLayer layer)
    {
        var columns = new LayerColumns(layer);
        var classes = new RoadClasses(columns);
        var tags = columns.Filled("railway");
        bool IsTrack(Feature feature) =>
            tags?.Code(feature) is { Length: > 0 } tag
                ? TracksInUse.Contains(tag)
                : classes.WordsFor(feature).Contains("railway");
        return OnTheGround(columns, layer.Features.Where(IsTrack));
    }

    /// <summary>Those of a file that the planner gives for its railways. If that tags them, the tags decide.</summary>
    public static IEnumerable<GeoPoint[]> InOwnFile(SourceLayer layer, Findings findings)
    {
        var columns = new LayerColumns(layer);
        var features = GroundFiles.Fitting(layer, "line", GroundFiles.IsLine, findings);
        var tags = columns.Filled("railway");
        var kinds = tags ?? columns.Filled("fclass");
        bool IsTrack(Feature feature) =>
            kinds?.Code(feature) is not { } kind || (!OtherThings.Contains(kind) && (kind.Length > 0 || tags is null));
        return OnTheGround(columns, features.Where(IsTrack));
    }

    private static IEnumerable<GeoPoint[]> OnTheGround(LayerColumns columns, IEnumerable<Feature> tracks)
    {
        var levels = new RoadLevelReader(columns);
        var open = tracks.Where(feature => !levels.Read(feature).IsEnclosed);
        return open.SelectMany(feature => feature.Parts).Where(GroundFiles.IsLine).Select(part => part.Points);
    }
}
