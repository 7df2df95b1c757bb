using System.Globalization;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Estimates the demand of buildings that state none, from their floor area.</summary>
internal static class FloorAreas
{
    private const double MostLevels = 200;
    private const double MostDemand = 1e6;

    public static Setting<double> DefaultLevels { get; } =
        Setting.Number(
            "sites.default_levels",
            3,
            "The storeys of an outline that has no field such as levels or building:levels.",
            1,
            MostLevels
        );

    /// <summary>Each site's demand in whole units: its own rounded up, else by floor area and at least one, else the default.</summary>
    public static int[] Demands(
        SiteList list,
        string unit,
        double areaEach,
        int otherwise,
        SettingValues settings,
        Findings findings
    )
    {
        var levelsOf = RoadTags.Reader(
            list.Layer,
            "building:levels",
            "levels",
            "floors",
            "storeys",
            "stories",
            "num_floors",
            "building_l"
        );
        var statedArea = list.Layer.FieldLike("floorarea", "grossfloorarea", "gfa") is { } field
            ? list.Layer.NumbersIn(field)
            : null;
        double usualLevels = settings.Get(DefaultLevels);
        var (estimated, guessedLevels, bare) = (0, 0, 0);
        List<Site> unreadable = [];

        double LevelsOf(Site site)
        {
            string text = levelsOf?.Invoke(site.Record!) ?? "";
            if (
                double.TryParse(
                    text.Replace(',', '.'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out double levels
                ) && levels is >= 0 and <= MostLevels
            )
                return Math.Max(1, levels);
            if (text.Length > 0)
                unreadable.Add(site);
            guessedLevels++;
            return usualLevels;
        }

        int DemandOf(Site site)
        {
            if (site.Demand is not null || site.Record is null)
                return (int)Math.Ceiling(site.Demand ?? 0);
            double? area = statedArea?.Invoke(site.Record)
                ?? (Part.AreaOf(site.Record.Parts) is > 0 and double outline ? outline * LevelsOf(site) : null);
            (estimated, bare) = area is null ? (estimated, bare + 1) : (estimated + 1, bare);
            return area is not { } floor ? otherwise
                : floor >= 0 && floor <= MostDemand * areaEach ? (int)Math.Max(1, Math.Round(floor / areaEach))
                : throw new InputException(
                    $"{site.Origin}: a floor area of {floor:N0} m² is no building's. Correct it, or give the {unit} in a field."
                );
        }

        int[] demands = [.. list.Sites.Select(DemandOf)];
        if (estimated > 0)
        {
            findings.Note(
                $"{list.Layer.Name}: the {unit} of {Spelling.Count(estimated, "site")} are estimated, one for each {areaEach:0.##} m² of floor"
                    + (
                        guessedLevels > 0
                            ? $"; {guessedLevels:N0} of them are taken to have {usualLevels:0.##} levels."
                            : "."
                    )
            );
        }
        if (bare > 0)
            findings.Note(
                $"{list.Layer.Name}: without {unit} or a floor area, {Spelling.Count(bare, "site counts", "sites count")} as {otherwise}."
            );
        if (unreadable is [var first, ..])
        {
            findings.Warn(
                $"{first.Origin}: the levels '{levelsOf!(first.Record!)}' are no number from 0 to {MostLevels}, so {usualLevels:0.##} are assumed"
                    + $"{(unreadable.Count > 1 ? $", as in {unreadable.Count - 1:N0} more" : "")}. Correct them, or give the {unit} in a field."
            );
        }
        return demands;
    }
}
