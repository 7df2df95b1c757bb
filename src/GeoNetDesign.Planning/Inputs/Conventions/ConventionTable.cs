namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>
/// The conventions of common sources. A layer follows the first whose marks it has, and then <see cref="Usual"/>.
/// To add a source, add it here and in docs/columns.md.
/// </summary>
internal static class ConventionTable
{
    private static readonly Convention Overture = new(
        "Overture",
        ["subtype", "class"],
        ["class", "connectors"],
        ["class", "road_flags"],
        ["names", "sources"],
        ["num_floors", "sources"],
        ["address_levels"]
    )
    {
        JunctionColumns = ["connectors", "connector_ids"],
        Columns =
        {
            [Meaning.Name] = ["names.primary", "primary_name"],
            [Meaning.Use] = ["class", "subtype"],
            [Meaning.Storeys] = ["num_floors"],
            [Meaning.Height] = ["height"],
            [Meaning.RoadClass] = ["subtype", "class"],
            [Meaning.RoadName] = ["names.primary", "primary_name"],
            [Meaning.Access] = ["access_restrictions"],
            [Meaning.Condition] = ["road_flags"],
            [Meaning.Bridge] = ["road_flags"],
            [Meaning.Tunnel] = ["road_flags"],
            [Meaning.Level] = ["level_rules", "level"],
        },
        Words =
        {
            ["rail"] = "railway",
            ["standardgauge"] = "railway",
            ["narrowgauge"] = "railway",
            ["water"] = "ferry",
            ["driveway"] = "service",
            ["parkingaisle"] = "service",
            ["alley"] = "service",
            ["sidewalk"] = "footway",
            ["crosswalk"] = "footway",
        },
    };

    private static readonly Convention Geofabrik = new("Geofabrik's OpenStreetMap", ["fclass", "osm_id"])
    {
        HasFreeTags = true,
        Columns =
        {
            [Meaning.Id] = ["osm_id"],
            [Meaning.Use] = ["type"],
            [Meaning.RoadClass] = ["fclass"],
        },
        Words = { ["trackgrade*"] = "track", ["unknown"] = "road" },
    };

    public static Convention OpenStreetMap { get; } =
        new(
            "OpenStreetMap",
            ["highway"],
            ["osm_id"],
            ["osm_way_id"],
            ["building", "@id"],
            ["building", "building:levels"],
            ["building", "landuse"],
            ["building", "tags"],
            ["building", "other_tags"]
        )
        {
            HasFreeTags = true,
            Columns =
            {
                [Meaning.Id] = ["osm_id", "osm_way_id", "@id", "full_id", "id"],
                [Meaning.Name] = ["name"],
                [Meaning.Unit] = ["addr:unit", "addr:door"],
                [Meaning.Use] = ["building", "building:use"],
                [Meaning.Height] = ["height", "building:height"],
                [Meaning.RoadClass] = ["highway"],
                [Meaning.Level] = ["layer"],
            },
        };

    private static readonly Convention NaturalEarth = new("Natural Earth", ["featurecla"])
    {
        Columns =
        {
            [Meaning.Id] = ["ne_id"],
            [Meaning.Name] = ["name", "nameascii"],
            [Meaning.RoadClass] = ["featurecla", "type"],
        },
        Words = { ["ferry*"] = "ferry", ["railroad*"] = "railway" },
    };

    private static readonly Convention Tiger = new("TIGER/Line", ["mtfcc"])
    {
        Columns =
        {
            [Meaning.Id] = ["geoid", "pointid"],
            [Meaning.Name] = ["name", "fullname"],
            [Meaning.RoadClass] = ["mtfcc"],
            [Meaning.RoadName] = ["fullname"],
            [Meaning.Access] = ["mtfcc"],
        },
        Words =
        {
            ["s1100"] = "motorway",
            ["s1200"] = "primary",
            ["s1400"] = "residential",
            ["s1500"] = "track",
            ["s1630"] = "motorway_link",
            ["s1640"] = "service",
            ["s1710"] = "footway",
            ["s1720"] = "steps",
            ["s1730"] = "service",
            ["s1740"] = "private",
            ["s1780"] = "service",
            ["s1810"] = "path",
            ["s1820"] = "cycleway",
            ["s1830"] = "bridleway",
            ["l4165"] = "ferry",
            ["r1*"] = "railway",
            ["h*"] = "waterway",
            ["p*"] = "boundary",
            ["l4*"] = "utility_line",
            ["c3*"] = "utility_line",
            ["k*"] = "boundary",
        },
    };

    private static readonly Convention OsOpenRoads = new(
        "OS Open Roads",
        ["form_of_way", "road_function"],
        ["form_of_way", "function"],
        ["form_of_way", "start_node"]
    )
    {
        JunctionColumns = ["start_node"],
        Columns =
        {
            [Meaning.RoadClass] = ["road_function", "function", "form_of_way"],
            [Meaning.RoadName] = ["name_1", "road_name"],
            [Meaning.Access] = ["road_function", "function"],
            [Meaning.Bridge] = ["road_structure", "structure"],
            [Meaning.Tunnel] = ["road_structure", "structure"],
            [Meaning.StartLevel] = ["start_grade_separation"],
            [Meaning.EndLevel] = ["end_grade_separation"],
        },
        Words =
        {
            ["aroad"] = "primary",
            ["broad"] = "secondary",
            ["minorroad"] = "tertiary",
            ["localroad"] = "residential",
            ["localaccessroad"] = "service",
            ["secondaryaccessroad"] = "service",
            ["restricted*"] = "private",
            ["guidedbusway"] = "railway",
            ["roadintunnel"] = "tunnel",
            ["roadonbridge"] = "bridge",
        },
    };

    private static readonly Convention NationalRoadNetwork = new("Canada's National Road Network", ["STRUCTTYPE"])
    {
        Columns =
        {
            [Meaning.Bridge] = ["STRUCTTYPE"],
            [Meaning.Tunnel] = ["STRUCTTYPE"],
            [Meaning.RoadName] = ["L_STNAME_C", "R_STNAME_C"],
        },
    };

    private static readonly Convention FccFabric = new(
        "the FCC's fabric",
        ["location_id", "unit_count"],
        ["location_id", "bsl_flag"],
        ["location_id", "address_primary"]
    )
    {
        Columns =
        {
            [Meaning.Id] = ["location_id"],
            [Meaning.Name] = ["address_primary"],
            [Meaning.Street] = ["street_name"],
            [Meaning.Use] = ["building_type_code"],
            [Meaning.Serviceable] = ["bsl_flag"],
        },
        Words =
        {
            ["r"] = "residential",
            ["x"] = "residential",
            ["g"] = "dormitory",
            ["b"] = "commercial",
            ["e"] = "commercial",
            ["c"] = "civic",
        },
    };

    private static readonly Convention OpenAddresses = new("OpenAddresses", ["number", "street", "hash"])
    {
        Columns = { [Meaning.Id] = ["id", "hash"] },
    };

    private static readonly Convention MicrosoftFootprints = new("Microsoft's footprints", ["height", "confidence"])
    {
        Columns = { [Meaning.Height] = ["height"] },
    };

    /// <summary>A drawing's layer is no level, even if it is called 1.</summary>
    private static readonly Convention Drawing = new("a CAD drawing", ["EntityHandle"], ["SubClasses"], ["Linetype"])
    {
        Columns =
        {
            [Meaning.Id] = ["EntityHandle"],
            [Meaning.Name] = ["Text"],
            [Meaning.Level] = [],
        },
    };

    public static IReadOnlyList<Convention> Sources { get; } =
    [
        Geofabrik,
        Tiger,
        NaturalEarth,
        OsOpenRoads,
        OpenStreetMap,
        Overture,
        NationalRoadNetwork,
        FccFabric,
        OpenAddresses,
        MicrosoftFootprints,
        Drawing,
    ];

    /// <summary>What people call their own columns. These are guesses, so each must also fit its values.</summary>
    public static Convention Usual { get; } =
        new("the usual names")
        {
            Columns =
            {
                [Meaning.Id] =
                [
                    "id",
                    "site_id",
                    "uid",
                    "uuid",
                    "location_id",
                    "uprn",
                    "code",
                    "site_code",
                    "geonameid",
                    "osm_id",
                    "osm_way_id",
                    "objectid",
                    "fid",
                    "gid",
                ],
                [Meaning.Name] = ["name", "site_name", "place_name"],
                [Meaning.OtherName] =
                [
                    "town",
                    "city",
                    "community",
                    "place",
                    "site",
                    "locality",
                    "label",
                    "title",
                    "nom",
                    "nombre",
                    "nome",
                    "naam",
                    "ort",
                    "address",
                    "full_address",
                    "address_primary",
                ],
                [Meaning.Street] = ["addr:street", "street", "street_name", "st_name", "strasse"],
                [Meaning.HouseNumber] = ["addr:housenumber", "house_number", "number", "street_number", "hausnummer"],
                [Meaning.Unit] = ["addr:unit", "unit", "flat", "apartment"],
                [Meaning.Use] =
                [
                    "building",
                    "building_type",
                    "building_use",
                    "use",
                    "usage",
                    "occ_cls",
                    "type",
                    "class",
                ],
                [Meaning.Flats] = ["building:flats", "building:units", "building:apartments", "unit_count"],
                [Meaning.FlatNumbers] = ["addr:flats"],
                [Meaning.Storeys] = ["building:levels", "levels", "floors", "storeys", "stories", "num_floors"],
                [Meaning.FloorArea] = ["floor_area", "gross_floor_area", "gfa"],
                [Meaning.RoadClass] = ["fclass", "type", "class", "road_type", "road_class", "category", "kind"],
                [Meaning.RoadName] = ["name", "street_name", "road_name", "street", "full_name", "st_name"],
                [Meaning.IsMajorRoad] = ["major", "major_road", "is_major", "arterial"],
                [Meaning.RoadWidth] = ["width", "width_m", "road_width", "carriageway_width"],
                [Meaning.Lanes] = ["lanes", "num_lanes", "nbrlanes", "lane_count"],
                [Meaning.Surface] = ["surface", "road_surface"],
                [Meaning.Access] = ["access"],
                [Meaning.Bridge] = ["bridge", "is_bridge"],
                [Meaning.Tunnel] = ["tunnel", "is_tunnel"],
                [Meaning.Level] = ["layer", "z_level"],
                [Meaning.StartLevel] =
                [
                    "f_zlev",
                    "f_zlevel",
                    "from_zlev",
                    "from_zlevel",
                    "ref_zlevel",
                    "f_elev",
                    "from_elev",
                    "f_level",
                    "from_level",
                ],
                [Meaning.EndLevel] =
                [
                    "t_zlev",
                    "t_zlevel",
                    "to_zlev",
                    "to_zlevel",
                    "nref_zlevel",
                    "t_elev",
                    "to_elev",
                    "t_level",
                    "to_level",
                ],
            },
            Words =
            {
                ["ferry*"] = "ferry",
                ["rail"] = "railway",
                ["railroad"] = "railway",
                ["footpath"] = "footway",
                ["sidewalk"] = "footway",
            },
        };
}
