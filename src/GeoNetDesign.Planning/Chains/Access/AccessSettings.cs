using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>A level of the network, such as fibre or copper.</summary>
internal sealed record Medium(string Name, double FixedPerMetre, double LinePerMetre, double OpeningCost)
{
    /// <summary>What a metre of this level's route costs on some ground.</summary>
    public double RouteOn(RouteCost ground) => ground.Factor * FixedPerMetre + ground.Extra;

    /// <summary>What a metre of a kept trench is paid in any case. The routes in it count towards that.</summary>
    public static double PaidOn(RouteCost ground) => ground.Status.IsKept ? ground.CostPerMetre : 0;
}

/// <summary>The access chain's settings. The paper's own prices are fictitious.</summary>
internal static class AccessSettings
{
    private const int MostLevels = 16;

    public static Setting<string> LevelField { get; } =
        Setting.Text(
            "sites.level_field",
            "",
            "The field with the name or number of the level that a site needs; without a value, the last. If empty, one called level or medium."
        );

    public static Setting<IReadOnlyList<Medium>> Levels { get; } =
        Setting.Catalogue(
            "route.levels",
            [Level("fibre", 22, 0.002, 0), Level("copper", 20, 0.15, 8000)],
            "From the exchange outwards (illustrative). A level pays its fixed cost, which includes its digging, wherever it runs, and its line cost for each line "
                + "that it carries. The opening cost is that of a concentrator which feeds the level; for the first, that of using an exchange.",
            entry => new Medium(
                entry.Name("name"),
                entry.Number("fixed_per_m", most: 1e6),
                entry.Number("line_per_m", most: 1e4),
                entry.Number("opening_cost", most: 1e10)
            )
        );

    public static SettingValues Defaults { get; } =
        new([
            .. RoadSettings.All,
            .. LineDemand.Settings,
            LevelField,
            Levels,
            TrenchSettings.LateralFactor.With(
                0.5,
                "A level's fixed cost on a lateral, from a road to a site, is this many times as much."
            ),
            .. PlantSettings.All,
            CommonLayers.Background,
        ]);

    /// <summary>The levels in force, checked against each other.</summary>
    public static IReadOnlyList<Medium> LevelsOf(SettingValues settings) =>
        settings.Get(Levels) is var levels
        && levels.DistinctBy(level => level.Name.ToUpperInvariant()).Count() == levels.Count
        && levels.Count <= MostLevels
            ? levels
            : throw new InputException(
                $"{settings.SourceOf(Levels)} must name each level once, and no more than {MostLevels}."
            );

    /// <summary>A level's position from its name or its number. In OpenStreetMap data, a number under <c>level</c> is a storey.</summary>
    public static WordField<int> LevelWords(IReadOnlyList<Medium> levels, SiteList list) =>
        new(
            "level",
            $"{string.Join(" or ", levels.Select(level => level.Name))}, or a number from 1 to {levels.Count}",
            ["accesslevel", "medium", "level"],
            (text, field) =>
                levels.ToList().FindIndex(level => string.Equals(level.Name, text, StringComparison.OrdinalIgnoreCase))
                    is >= 0
                        and int named
                    ? named
                : int.TryParse(text, null, out int number)
                && number >= 1
                && number <= levels.Count
                && (Spelling.Plain(field) != "level" || list.Layer.FieldLike("osmid") is null)
                    ? number - 1
                : null
        );

    private static Entry Level(string name, double perMetre, double perLine, double opening) =>
        new()
        {
            ["name"] = name,
            ["fixed_per_m"] = perMetre,
            ["line_per_m"] = perLine,
            ["opening_cost"] = opening,
        };
}
