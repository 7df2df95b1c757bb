using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Decides from its attributes whether a line may be dug along: by the user's rules, its class and its access.
/// </summary>
internal sealed class RoadFilter
{
    private readonly List<RoadRuleMatcher> rules;
    private readonly RoadClasses classes;
    private readonly HashSet<string> allowedClasses;
    private readonly HashSet<string> closedAccess;
    private readonly Column? areaTag;
    private readonly bool filtersByClass;

    public RoadFilter(RoadFile file, RoadClasses classes, SettingValues settings, Findings findings)
    {
        this.classes = classes;
        rules = RoadRuleMatcher.CreateAll(RoadSettings.Where, file, settings, findings);
        allowedClasses = [.. settings.Get(RoadSettings.OsmHighways)];
        areaTag = classes.MustHoldRoads ? file.Columns.Filled("area") : null;

        // A rule that lists the wanted classes or kinds of access sets the default list aside.
        closedAccess = HasRuleListingValuesOf("access") ? [] : [.. settings.Get(RoadSettings.ClosedAccess)];
        filtersByClass =
            allowedClasses.Count > 0
            && !classes.ColumnNames.Any(HasRuleListingValuesOf)
            && !IsGivenForItsOtherLines(file.Layer, findings);
    }

    /// <summary>What rules a line out, in words that follow "left out: ", or null if nothing does.</summary>
    public string? WhyExcluded(Feature feature, string access)
    {
        foreach (var matcher in rules)
        {
            if (!matcher.Matches(feature))
                return $"not {matcher.Rule.Text}";
        }

        if (filtersByClass && WhyExcludedByClass(feature) is { } reason)
            return reason;
        return closedAccess.Contains(access) ? $"access={access}" : null;
    }

    private string? WhyExcludedByClass(Feature feature)
    {
        if (classes.FindExcluding(feature, allowedClasses) is { } roadClass)
            return roadClass;
        return areaTag?.Text(feature) == "yes" ? "outline of a square" : null;
    }

    private bool HasRuleListingValuesOf(string field) =>
        rules.Exists(matcher =>
            matcher.Rule.Operator == RuleOperator.Equal && Spelling.Plain(matcher.ColumnName) == Spelling.Plain(field)
        );

    /// <summary>A backbone may well follow a file of nothing but railways.</summary>
    private bool IsGivenForItsOtherLines(SourceLayer layer, Findings findings)
    {
        bool hasRoad = layer.Features.Any(feature => classes.FindExcluding(feature, allowedClasses) is null);
        if (hasRoad || classes.MustHoldRoads || layer.Features.Count == 0)
            return false;

        string first = classes.FindExcluding(layer.Features[0], allowedClasses)!;
        findings.Warn(
            $"{layer.Name} holds no road, but lines such as a {first}. They are all taken as routes to dig along."
        );
        return true;
    }
}
