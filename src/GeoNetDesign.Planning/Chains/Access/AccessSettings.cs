using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Towns;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>The access chain's settings. The paper's own prices are fictitious.</summary>
internal static class AccessSettings
{
    private const int MostLevels = 16;

    public static Setting<string> LevelField { get; } =
        Setting.Text(
            "sites.level_field",
            "",
            "The field with the name or number of the level that a site needs; without a value, the last. "
                + "If empty, one called level or medium."
        );

    public static Setting<IReadOnlyList<Medium>> Levels { get; } =
        Setting.Catalogue(
            "route.levels",
            [
                Level("fibre", fixedPerMetre: 22, linePerMetre: 0.002, openingCost: 0),
                Level("copper", fixedPerMetre: 20, linePerMetre: 0.15, openingCost: 8000),
            ],
            "From the exchange outwards (illustrative). A level pays its fixed cost, which includes its digging, "
                + "wherever it runs, and its line cost for each line that it carries. The opening cost is that of a "
                + "concentrator which feeds the level; for the first, that of using an exchange.",
            ReadLevel
        );

    public static SettingValues Defaults { get; } =
        new([
            .. RoadSettings.All,
            .. TownDemand.Lines.Settings,
            LevelField,
            Levels,
            TrenchSettings.LateralFactor.With(
                0.5,
                "A level's fixed cost on a lateral, from a road to a site, is this many times as much."
            ),
            .. PlantSettings.All,
            BackgroundRoads.Choice,
        ]);

    /// <summary>The levels in force, checked against each other.</summary>
    public static IReadOnlyList<Medium> LevelsOf(SettingValues settings)
    {
        var levels = settings.Get(Levels);
        int names = levels.DistinctBy(level => level.Name.ToUpperInvariant()).Count();
        if (names < levels.Count || levels.Count > MostLevels)
            throw new InputException(
                $"{settings.SourceOf(Levels)} must name each level once, and no more than {MostLevels}."
            );
        return levels;
    }

    private static CatalogueEntry Level(string name, double fixedPerMetre, double linePerMetre, double openingCost) =>
        new()
        {
            ["name"] = name,
            ["fixed_per_m"] = fixedPerMetre,
            ["line_per_m"] = linePerMetre,
            ["opening_cost"] = openingCost,
        };

    private static Medium ReadLevel(CatalogueEntry entry) =>
        new(
            entry.Name("name"),
            entry.Number("fixed_per_m", most: 1e6),
            entry.Number("line_per_m", most: 1e4),
            entry.Number("opening_cost", most: 1e10)
        );
}
