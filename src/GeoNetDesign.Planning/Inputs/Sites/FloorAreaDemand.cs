using System.Globalization;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Estimates the demand of buildings that state none, from their floor area.</summary>
internal sealed class FloorAreaDemand
{
    private const double MostLevels = 200;
    private const double MostDemand = 1e6;

    private static readonly string[] LevelFields =
    [
        "building:levels",
        "levels",
        "floors",
        "storeys",
        "stories",
        "num_floors",
        "building_l",
    ];

    private readonly string unit;
    private readonly double areaPerUnit;
    private readonly int defaultDemand;
    private readonly double defaultLevels;
    private readonly Func<Feature, string>? readLevels;
    private readonly Func<Feature, double?>? readFloorArea;

    private readonly List<Site> withUnreadableLevels = [];
    private int estimatedCount;
    private int defaultLevelsCount;
    private int defaultDemandCount;

    private FloorAreaDemand(SourceLayer layer, string unit, double areaPerUnit, int defaultDemand, double defaultLevels)
    {
        this.unit = unit;
        this.areaPerUnit = areaPerUnit;
        this.defaultDemand = defaultDemand;
        this.defaultLevels = defaultLevels;
        readLevels = RoadTags.FindReader(layer, LevelFields);
        if (layer.FindField("floorarea", "grossfloorarea", "gfa") is { } areaField)
            readFloorArea = layer.NumberReader(areaField);
    }

    public static Setting<double> DefaultLevels { get; } =
        Setting.Number(
            "sites.default_levels",
            3,
            "The storeys of an outline that has no field such as levels or building:levels.",
            1,
            MostLevels
        );

    /// <summary>
    /// Each site's demand in whole units. It is the site's own demand rounded up; or else one for so many square metres
    /// of floor, and at least one; or else the default.
    /// </summary>
    public static int[] Estimate(
        SiteList list,
        string unit,
        double areaPerUnit,
        int defaultDemand,
        SettingValues settings,
        Findings findings
    )
    {
        var estimator = new FloorAreaDemand(list.Layer, unit, areaPerUnit, defaultDemand, settings.Get(DefaultLevels));
        int[] demands = [.. list.Sites.Select(estimator.EstimateDemand)];
        estimator.NoteEstimates(list.Layer.Name, findings);
        estimator.WarnOfUnreadableLevels(findings);
        return demands;
    }

    private int EstimateDemand(Site site)
    {
        if (site.Demand is not null || site.Record is null)
            return (int)Math.Ceiling(site.Demand ?? 0);
        if (FindFloorArea(site, site.Record) is not { } floorArea)
        {
            defaultDemandCount++;
            return defaultDemand;
        }

        bool isPlausible = floorArea >= 0 && floorArea <= MostDemand * areaPerUnit;
        if (!isPlausible)
        {
            throw new InputException(
                $"{site.Origin}: a floor area of {floorArea:N0} m² is no building's. "
                    + $"Correct it, or give the {unit} in a field."
            );
        }
        estimatedCount++;
        return (int)Math.Max(1, Math.Round(floorArea / areaPerUnit));
    }

    /// <summary>The area is in square metres, and null for a point that states none.</summary>
    private double? FindFloorArea(Site site, Feature record)
    {
        if (readFloorArea?.Invoke(record) is { } stated)
            return stated;
        double footprint = Part.AreaOf(record.Parts);
        return footprint > 0 ? footprint * CountLevels(site, record) : null;
    }

    private double CountLevels(Site site, Feature record)
    {
        string text = readLevels?.Invoke(record) ?? "";
        string withPoint = text.Replace(',', '.');
        bool isNumber = double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out double levels);
        if (isNumber && levels is >= 0 and <= MostLevels)
            return Math.Max(1, levels);

        if (text.Length > 0)
            withUnreadableLevels.Add(site);
        defaultLevelsCount++;
        return defaultLevels;
    }

    private void NoteEstimates(string layerName, Findings findings)
    {
        if (estimatedCount > 0)
        {
            string levels = "";
            if (defaultLevelsCount > 0)
                levels = $"; {defaultLevelsCount:N0} of them are taken to have {defaultLevels:0.##} levels";
            findings.Note(
                $"{layerName}: the {unit} of {Spelling.Count(estimatedCount, "site")} are estimated, "
                    + $"one for each {areaPerUnit:0.##} m² of floor{levels}."
            );
        }
        if (defaultDemandCount > 0)
        {
            string sitesCount = Spelling.Count(defaultDemandCount, "site counts", "sites count");
            findings.Note($"{layerName}: without {unit} or a floor area, {sitesCount} as {defaultDemand}.");
        }
    }

    private void WarnOfUnreadableLevels(Findings findings)
    {
        if (withUnreadableLevels.Count == 0)
            return;
        var first = withUnreadableLevels[0];
        int otherCount = withUnreadableLevels.Count - 1;
        string others = otherCount > 0 ? $", as in {otherCount:N0} more" : "";
        findings.Warn(
            $"{first.Origin}: the levels '{readLevels!(first.Record!)}' are no number from 0 to {MostLevels}, "
                + $"so {defaultLevels:0.##} are assumed{others}. Correct them, or give the {unit} in a field."
        );
    }
}
