using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Decides from its attributes whether a line may be dug along, and at what multiple of the trench cost.</summary>
internal sealed class RoadFilter
{
    // With the allowed ones, these tell a column of OpenStreetMap's classes from any other that is called highway.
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

    private readonly List<(RoadRule Rule, Func<Feature, bool> Holds)> filters;
    private readonly List<(RoadRule Rule, Func<Feature, bool> Holds)> prices;
    private readonly HashSet<string> highways;
    private readonly Func<Feature, double?> ownCost = _ => null;
    private readonly string? highwayField;
    private readonly string? classField;
    private readonly string? osmIdField;
    private readonly Func<Feature, string>? area;

    public RoadFilter(SourceLayer layer, SettingValues settings, Findings findings)
    {
        List<(RoadRule, Func<Feature, bool>)> Rules(Setting<IReadOnlyList<RoadRule>> setting) =>
            [
                .. settings
                    .Get(setting)
                    .Select(rule =>
                    {
                        var holds = rule.For(layer, settings.SourceOf(setting));
                        foreach (string unmatched in rule.Unmatched(layer))
                            findings.Warn(
                                $"{settings.SourceOf(setting)}: no road of {layer.Name} has {unmatched}. `geonet inspect` shows each field's values."
                            );
                        return (rule, holds);
                    }),
            ];
        (filters, prices) = (Rules(RoadSettings.Where), Rules(RoadSettings.Price));
        if (
            settings.Get(RoadSettings.CostField) is { Length: > 0 } named
            && layer.Field(named, settings.SourceOf(RoadSettings.CostField)) is { } costField
            && layer.NumbersIn(costField) is var numberOf
        )
        {
            ownCost = feature =>
                numberOf(feature) is not (< 0 or > 1e6) and var cost
                    ? cost
                    : throw new Gis.InputException(
                        $"{layer.Where(feature)}: {costField} is {feature.Text(costField)}. The cost of a metre must be from 0 to 1,000,000; correct it or leave it empty."
                    );
        }
        highways = [.. settings.Get(RoadSettings.OsmHighways)];
        (osmIdField, area) = (layer.FieldLike("osmid"), RoadTags.Reader(layer, "area"));

        // Listing the wanted classes oneself sets the default list aside.
        string? field = highwayField = layer.FieldLike("highway", "fclass");
        if (
            field is null
            || highways.Count == 0
            || filters.Exists(filter =>
                filter.Rule.Comparison == "=" && Spelling.Plain(filter.Rule.Field) == Spelling.Plain(field)
            )
        )
            return;
        var known = OtherOsmClasses.Concat(RoadSettings.OsmHighways.Read(RoadSettings.OsmHighways.Default)).ToHashSet();
        var classes = layer
            .Features.Select(feature => ClassOf(feature, field))
            .Where(value => value.Length > 0)
            .ToList();
        classField = 2 * classes.Count(known.Contains) > classes.Count ? field : null;
    }

    /// <summary>What rules a line out, in words that follow "left out: ", or null if nothing does.</summary>
    public string? Excludes(Feature feature)
    {
        if (filters.Find(filter => !filter.Holds(feature)).Rule is { } broken)
            return $"not {broken.Text}";
        if (classField is null)
            return null;

        // A ferry, a river or a railway has no class. Neither has a road that the planner drew in, but that has no id either.
        string kind = ClassOf(feature, classField);
        return kind.Length == 0
            ? feature[osmIdField] is not null || HasOtherKind(feature)
                ? "no highway"
                : null
            : !highways.Contains(kind)
                ? kind
                : area?.Invoke(feature) == "yes"
                    ? "outline of a square"
                    : null;
    }

    public bool IsMotorway(Feature feature) =>
        feature.Text(highwayField).StartsWith("motorway", StringComparison.OrdinalIgnoreCase);

    /// <summary>The multiple of the usual cost, and what a metre costs beside that.</summary>
    public (double Factor, double Extra) PriceOf(Feature feature)
    {
        double factor = 1;
        foreach (var (rule, holds) in prices)
            factor *= holds(feature) ? rule.Factor : 1;
        return ownCost(feature) is { } own ? (0, own * factor) : (factor, 0);
    }

    private static bool HasOtherKind(Feature feature) =>
        feature.Values.Any(value =>
            value.Field is "route" or "waterway" or "railway" or "aerialway" or "barrier" or "power" or "other_tags"
            && value.Value is not ""
        );

    private static string ClassOf(Feature feature, string field) =>
        feature.Text(field).ToLowerInvariant() is var kind && kind.StartsWith("track_grade", StringComparison.Ordinal)
            ? "track"
            : kind;
}
