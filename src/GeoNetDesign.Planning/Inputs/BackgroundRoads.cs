using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs;

/// <summary>Chooses the roads that a design's map shows beneath it.</summary>
internal static class BackgroundRoads
{
    private const string Shown = "roads";
    private const double LeastMarginDegrees = 0.01;

    public static Setting<string> Choice { get; } =
        Setting.Choice(
            "output.background",
            "\"roads\": the project and the report show the roads around the design. "
                + "\"none\" leaves them out, if you may not pass them on.",
            Shown,
            "none"
        );

    public static bool AreShown(SettingValues settings) => settings.Get(Choice) == Shown;

    /// <summary>The roads in and around an extent, if the settings want them.</summary>
    public static List<GeoPoint[]> Around(Box extent, RoadNetwork roads, SettingValues settings)
    {
        if (!AreShown(settings))
            return [];

        double size = Math.Max(extent.East - extent.West, extent.North - extent.South);
        double margin = Math.Max(LeastMarginDegrees, size / 2);
        var around = extent.Grown(margin, margin);

        List<GeoPoint[]> background = [];
        foreach (var line in roads.Lines.Where(line => !line.IsOffRoad))
        {
            var points = line.Points.Around(extent.Centre.X);
            var box = Box.Enclosing(points);

            // A road on the far side of the globe is torn in two by the turn, and would be drawn right across the map.
            if (box.Touches(around) && box.East - box.West < 180)
                background.Add(points);
        }
        return background;
    }
}
