namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>What a record of the sites stands for in a town.</summary>
internal enum RecordKind
{
    /// <summary>A building, or a point that the planner has given.</summary>
    Premises,

    /// <summary>An address of OpenStreetMap, which may be a home or the entrance to many.</summary>
    MappedAddress,

    /// <summary>A park, a car park, a bench or anything else that is no building.</summary>
    NoBuilding,
}
