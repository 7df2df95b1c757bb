using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Decides from its attributes whether a line may be dug along: by the user's rules, and by its OpenStreetMap class.
/// </summary>
internal sealed class RoadFilter
{
    // With the allowed classes, these tell a column of OpenStreetMap's classes from any other that is called highway.
    private static readonly string[] OtherOsmClasses =
    [
        "footway",
        "path",
        "cycleway",
        "steps",
        "bridleway",
        "corridor",
        "platform",
        "proposed",
        "construction",
    ];

    private readonly List<RoadRuleMatcher> rules;
    private readonly HashSet<string> allowedClasses;
    private readonly string? highwayField;
    private readonly string? osmIdField;
    private readonly Func<Feature, string>? readAreaTag;
    private readonly bool filtersByClass;

    public RoadFilter(SourceLayer layer, SettingValues settings, Findings findings)
    {
        rules = RoadRuleMatcher.CreateAll(RoadSettings.Where, layer, settings, findings);
        allowedClasses = [.. settings.Get(RoadSettings.OsmHighways)];
        highwayField = layer.FindField("highway", "fclass");
        osmIdField = layer.FindField("osmid");
        readAreaTag = RoadTags.FindReader(layer, "area");

        // A rule that lists the wanted classes sets the default list aside.
        filtersByClass =
            highwayField is not null
            && allowedClasses.Count > 0
            && !HasRuleListingValuesOf(highwayField)
            && HoldsMostlyOsmClasses(layer);
    }

    /// <summary>What rules a line out, in words that follow "left out: ", or null if nothing does.</summary>
    public string? WhyExcluded(Feature feature)
    {
        foreach (var matcher in rules)
        {
            if (!matcher.Matches(feature))
                return $"not {matcher.Rule.Text}";
        }
        return filtersByClass ? WhyExcludedByClass(feature) : null;
    }

    public bool IsMotorway(Feature feature) =>
        feature.Text(highwayField).StartsWith("motorway", StringComparison.OrdinalIgnoreCase);

    private bool HasRuleListingValuesOf(string field) =>
        rules.Exists(matcher =>
            matcher.Rule.Operator == RuleOperator.Equal && Spelling.Plain(matcher.Rule.Field) == Spelling.Plain(field)
        );

    private bool HoldsMostlyOsmClasses(SourceLayer layer)
    {
        var defaultClasses = RoadSettings.OsmHighways.Read(RoadSettings.OsmHighways.Default);
        var osmClasses = OtherOsmClasses.Concat(defaultClasses).ToHashSet();
        var classes = layer.Features.Select(ClassOf).Where(roadClass => roadClass.Length > 0).ToList();
        return 2 * classes.Count(osmClasses.Contains) > classes.Count;
    }

    private string? WhyExcludedByClass(Feature feature)
    {
        string roadClass = ClassOf(feature);
        if (roadClass.Length == 0)
        {
            // A ferry, a river or a railway has no class. Nor has a road that the planner drew in, but that has no id.
            bool isFromOsm = feature[osmIdField] is not null || feature.Values.Any(IsTagOfOtherLine);
            return isFromOsm ? "no highway" : null;
        }
        if (!allowedClasses.Contains(roadClass))
            return roadClass;
        return readAreaTag?.Invoke(feature) == "yes" ? "outline of a square" : null;
    }

    private string ClassOf(Feature feature)
    {
        string roadClass = feature.Text(highwayField).ToLowerInvariant();
        return roadClass.StartsWith("track_grade", StringComparison.Ordinal) ? "track" : roadClass;
    }

    private static bool IsTagOfOtherLine(FieldValue tag) =>
        tag.Field is "route" or "waterway" or "railway" or "aerialway" or "barrier" or "power" or "other_tags"
        && tag.Value is not "";
}
