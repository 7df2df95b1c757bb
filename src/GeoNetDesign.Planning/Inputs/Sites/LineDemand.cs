using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Demand that is counted in lines.</summary>
internal static class LineDemand
{
    private static readonly Setting<double> AreaPerLine = Setting.Number(
        "sites.floor_area_per_line",
        200,
        "A building that states no lines has one for so many square metres of floor: a field floor_area, or its outline times its levels.",
        1,
        1e6
    );

    private static readonly Setting<int> DefaultLines = Setting.Integer(
        "sites.default_lines",
        4,
        "The lines of a point that states neither lines nor floor area.",
        1,
        1_000_000
    );

    public static DemandUnit Unit { get; } = DemandUnit.Counted("lines", "lines", "demand", "numlines", "linecount");

    public static IEnumerable<Setting> Settings =>
        [
            .. Town.Settings("The field with a building's lines. If empty, one called lines or demand."),
            AreaPerLine,
            DefaultLines,
        ];

    public static int[] Of(SiteList list, SettingValues settings, Findings findings) =>
        FloorAreas.Demands(list, Unit.Name, settings.Get(AreaPerLine), settings.Get(DefaultLines), settings, findings);
}
