using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>How lines become a road network, in every chain.</summary>
internal static class RoadSettings
{
    public static Setting<double> Snap { get; } =
        Setting.Length("roads.snap", "1m", "Line ends this close to another line join it.", most: 1000);

    public static Setting<string> Crossings { get; } =
        Setting.Choice(
            "roads.crossings",
            "\"level\": crossing lines join unless bridge, tunnel or layer attributes separate them. "
                + "\"shared-vertex\": only where both have a vertex.",
            "level",
            "shared-vertex"
        );

    public static Setting<IReadOnlyList<RoadRule>> Where { get; } =
        Setting.Texts(
            "roads.where",
            [],
            "Only roads that pass all these rules are used: \"class=1,2\", \"surface!=gravel\", \"lanes>=2\".",
            RoadRule.ParseFilter
        );

    public static Setting<IReadOnlyList<RoadRule>> Price { get; } =
        Setting.Texts(
            "roads.price",
            [],
            "Each rule that a road passes multiplies its trench cost: \"surface=asphalt,concrete:1.5\".",
            RoadRule.ParsePrice
        );

    public static Setting<string> CostField { get; } =
        Setting.Text(
            "roads.cost_field",
            "",
            "A field of the roads with the cost of a metre of trench. "
                + "Where it has a value, that replaces the usual cost."
        );

    public static Setting<IReadOnlyList<string>> OsmHighways { get; } =
        Setting.Texts(
            "roads.osm_highways",
            [
                "motorway",
                "motorway_link",
                "trunk",
                "trunk_link",
                "primary",
                "primary_link",
                "secondary",
                "secondary_link",
                "tertiary",
                "tertiary_link",
                "unclassified",
                "residential",
                "living_street",
                "pedestrian",
                "service",
                "busway",
                "track",
                "road",
            ],
            "The classes that count as roads, in OpenStreetMap's words, into which other sources' are translated. "
                + "Sidewalks, paths, ferries and roads not yet built do not. An empty list takes every line.",
            name => name
        );

    public static Setting<IReadOnlyList<string>> ClosedAccess { get; } =
        Setting.Texts(
            "roads.closed_access",
            ["no", "military"],
            "A road with such an access is left out. Add \"private\" to keep off private roads too; "
                + "without that, a trench in one is marked as a problem.",
            name => name
        );

    public static IEnumerable<Setting> All => [Snap, Crossings, Where, Price, CostField, OsmHighways, ClosedAccess];

    public static bool JoinsAtCrossings(SettingValues settings) => settings.Get(Crossings) == "level";
}
