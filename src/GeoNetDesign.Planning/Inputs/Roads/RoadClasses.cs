using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Tells what each line of a layer is, in OpenStreetMap's words, whatever its source calls it.</summary>
internal sealed class RoadClasses
{
    private const string NoHighway = "no highway";

    // In any source, these are not roads.
    private static readonly HashSet<string> OtherLines =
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
        "railway",
        "ferry",
        "waterway",
        "boundary",
        "utility_line",
    ];

    private static readonly string[] TagsOfOtherLines =
    [
        "route",
        "waterway",
        "railway",
        "aerialway",
        "barrier",
        "power",
        "building",
        "boundary",
        "natural",
        "landuse",
        "other_tags",
    ];

    private static readonly HashSet<string> UsualRoads =
    [
        .. RoadSettings.OsmHighways.Read(RoadSettings.OsmHighways.Default),
    ];

    private readonly LayerColumns columns;
    private readonly List<Column> classColumns;
    private readonly List<Column> signsOfOsm;
    private readonly Column? condition;
    private readonly Dictionary<string, string> wordByValue = [];

    // OpenStreetMap has many classes that are no roads. Another source's class is a road unless it is known not to be.
    private readonly bool areOsmClasses;

    public RoadClasses(LayerColumns columns)
    {
        this.columns = columns;
        condition = columns.Find(Meaning.Condition);
        classColumns = [.. columns.Known(Meaning.RoadClass)];
        if (columns.Convention.HasFreeTags)
        {
            classColumns.RemoveAll(column => !columns.Mostly(column, IsKnownValue));
            areOsmClasses = classColumns.Count > 0;
        }
        if (classColumns.Count == 0)
            classColumns = [.. columns.Guessed(Meaning.RoadClass).Where(HasAnyRoadBesideOtherLines)];

        var otherTags = TagsOfOtherLines.Select(columns.Filled).OfType<Column>();
        signsOfOsm = areOsmClasses ? [.. columns.Known(Meaning.Id).Where(IsOsmId), .. otherTags] : [];
    }

    public IEnumerable<string> ColumnNames => classColumns.Select(column => column.Name);

    /// <summary>Whether a layer that has only paths or railways was given by mistake, and not to follow them.</summary>
    public bool MustHoldRoads => areOsmClasses;

    /// <summary>The class that rules a line out, or null if it is one of those allowed.</summary>
    public string? FindExcluding(Feature feature, IReadOnlySet<string> allowed)
    {
        if (IsUnbuilt(feature))
            return "construction";

        bool hasClass = false;
        foreach (var column in classColumns)
        {
            // An edge that is made of several ways counts if one of them does.
            string[] words = Words(column, feature);
            if (words.Length > 0 && !Array.Exists(words, word => IsAllowed(word, allowed)))
                return words[0];
            hasClass |= words.Length > 0;
        }

        // A ferry, a river or a railway has no class. Nor has a road that the planner drew in, but that has no id.
        bool isOtherOsmLine = !hasClass && signsOfOsm.Exists(column => column.Code(feature).Length > 0);
        return isOtherOsmLine ? NoHighway : null;
    }

    /// <summary>What each of the layer's class columns says of a line.</summary>
    public IEnumerable<string> WordsFor(Feature feature) => classColumns.SelectMany(column => Words(column, feature));

    public bool IsMotorway(Feature feature) => WordsFor(feature).Any(word => word is "motorway" or "motorway_link");

    private static bool IsOsmId(Column column) => Spelling.Plain(column.Name) != "id" || column.Name == "@id";

    private bool IsUnbuilt(Feature feature)
    {
        string flags = condition?.Text(feature) ?? "";
        return flags.Contains("is_under_construction", StringComparison.Ordinal)
            || flags.Contains("is_abandoned", StringComparison.Ordinal);
    }

    private bool IsAllowed(string word, IReadOnlySet<string> allowed)
    {
        if (allowed.Contains(word))
            return true;
        if (areOsmClasses || OtherLines.Contains(word))
            return false;

        // Overture calls every road "road" before it gives its class.
        return word == "road" || !UsualRoads.Contains(word);
    }

    private bool IsKnownValue(string value) =>
        ValueList.Split(value).Select(Translate).Any(word => UsualRoads.Contains(word) || OtherLines.Contains(word));

    private bool HasAnyRoadBesideOtherLines(Column column) =>
        columns.Layer.Features.Any(feature => !Array.Exists(Words(column, feature), OtherLines.Contains));

    private string[] Words(Column column, Feature feature)
    {
        // Geofabrik has a class called unknown, which elsewhere stands for no value.
        string text = column.Text(feature);
        if (MissingValues.IsMissing(text) && !columns.Convention.Words.ContainsKey(text))
            return [];
        return [.. ValueList.Split(text).SelectMany(item => item.Split(';')).Select(Translate)];
    }

    private string Translate(string value)
    {
        if (!wordByValue.TryGetValue(value, out string? word))
            word = wordByValue[value] = columns.Convention.Translate(value.Trim());
        return word;
    }
}
