namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>What a column of the planner's roads or sites can tell.</summary>
internal enum Meaning
{
    Id,
    Name,

    /// <summary>A town or an address, which names a site only if few others have the same.</summary>
    OtherName,
    Street,
    HouseNumber,

    /// <summary>A flat or a suite within a house number.</summary>
    Unit,

    /// <summary>What a building is used for.</summary>
    Use,

    /// <summary>The homes in a building, as its source has counted them.</summary>
    Flats,

    /// <summary>The numbers of the flats behind an entrance, as in 1-24.</summary>
    FlatNumbers,
    Storeys,

    /// <summary>A building's height in metres.</summary>
    Height,
    FloorArea,

    /// <summary>Says no for a place that its source holds to be no premises.</summary>
    Serviceable,

    /// <summary>What a line is: a class of road, a path, a railway or a ferry.</summary>
    RoadClass,
    RoadName,

    /// <summary>Says yes for a main road, in a file that has no classes.</summary>
    IsMajorRoad,

    /// <summary>The width of a carriageway in metres.</summary>
    RoadWidth,
    Lanes,
    Surface,

    /// <summary>Flags that may say that a road is not built yet, or given up.</summary>
    Condition,

    /// <summary>Who may use a road.</summary>
    Access,
    Bridge,
    Tunnel,

    /// <summary>The level of a whole line, which is 0 on the ground.</summary>
    Level,

    /// <summary>
    /// The level of a line's first point, in a network that has a node even where one road flies over another.
    /// </summary>
    StartLevel,
    EndLevel,
}
