using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>How the town chains tell what a building is, and estimate a demand that it does not state.</summary>
internal static class BuildingSettings
{
    public const double MostLevels = 200;

    public static Setting<IReadOnlyList<UseRule[]>> Uses { get; } =
        Setting.Catalogue(
            "sites.uses",
            [
                Entry("nothing", "ruins=yes, abandoned=yes, building:condition=ruinous, ruins, collapsed, demolished"),
                Entry("nothing", "shed, garage, garages, carport, roof, canopy, hut, outbuilding, parking, shelter"),
                Entry(
                    "nothing",
                    "barn, cowshed, stable, sty, silo, greenhouse, glasshouse, farm_auxiliary, agricultural"
                ),
                Entry(
                    "nothing",
                    "service, utility, toilets, transformer_tower, water_tower, storage_tank, tower, bunker"
                ),
                Entry("nothing", "allotment_house, boathouse, container, ship, bridge, entrance, grandstand, tent"),
                Entry("house", "house, detached, semidetached_house, semi, bungalow, villa, farm, cabin"),
                Entry("house", "static_caravan, houseboat, dwelling_house, stilt_house, single_family"),
                Entry("homes", "apartments, terrace, flats, multi_family, dormitory, mixed"),
                Entry("business", "business, commercial, office, retail, supermarket, kiosk, hotel, entertainment"),
                Entry("business", "industrial, warehouse, factory, manufacture, hangar, military, barracks"),
                Entry("business", "school, kindergarten, college, university, education, hospital, medical"),
                Entry(
                    "business",
                    "public, civic, government, fire_station, museum, sports_hall, sports_centre, stadium"
                ),
                Entry("business", "church, chapel, cathedral, mosque, synagogue, temple, religious"),
                Entry("business", "train_station, transportation"),
                Entry("residential", "residential"),
                Entry("nothing", "amenity=parking, amenity=shelter, amenity=toilets, amenity=bicycle_parking"),
                Entry(
                    "nothing",
                    "power=*, man_made=storage_tank, man_made=silo, man_made=water_tower, man_made=chimney"
                ),
                Entry("business", "amenity=*, shop=*, office=*, craft=*, industrial=*, healthcare=*, tourism=*"),
                Entry("business", "man_made=*, leisure=*, military=*, railway=*, aeroway=*"),
            ],
            "What a building counts as: a \"house\" is one home, \"homes\" go by the floor area, "
                + "\"residential\" is either "
                + "by its size, a \"business\" is one connection, and \"nothing\" is left out. A use is a word in the "
                + "building's own field, or another tag such as shop=*. The first that fits holds.",
            ReadEntry
        );

    public static Setting<double> DefaultLevels { get; } =
        Setting.Number(
            "sites.default_levels",
            3,
            "The storeys of an outline that has no field such as levels or building:levels.",
            1,
            MostLevels
        );

    public static Setting<double> ShedArea { get; } =
        Setting.Number(
            "sites.shed_area",
            25,
            "A smaller outline, in square metres, with no use and no address is a shed, and left out.",
            most: 1e6
        );

    public static Setting<double> HouseArea { get; } =
        Setting.Number(
            "sites.house_area",
            250,
            "An outline with no use up to so many square metres is one house, unless it states three storeys or more.",
            most: 1e6
        );

    public static Setting<double> HallArea { get; } =
        Setting.Number(
            "sites.hall_area",
            2500,
            "A larger outline with no use is a hall, and so a business, unless it states three storeys or more.",
            most: 1e12
        );

    public static Setting<int> MostEstimated { get; } =
        Setting.Integer(
            "sites.most_estimated",
            300,
            "The most that is estimated for one building. What it states may be more.",
            least: 1,
            most: 1_000_000
        );

    public static IEnumerable<Setting> All => [Uses, DefaultLevels, ShedArea, HouseArea, HallArea, MostEstimated];

    private static CatalogueEntry Entry(string countsAs, string uses) =>
        new() { ["counts_as"] = countsAs, ["uses"] = uses };

    private static UseRule[] ReadEntry(CatalogueEntry entry)
    {
        string countsAs = entry.Choice("counts_as", "house", "homes", "residential", "business", "nothing");
        var useClass = Enum.Parse<UseClass>(countsAs, ignoreCase: true);
        string[] uses = entry
            .Text("uses")
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(uses, use => UseRule.Parse(use, useClass));
    }
}
