using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A place for a facility that the planner has said something of.</summary>
/// <param name="KindName">The name of the kind of facility.</param>
/// <param name="Name">The planner's name for it, or empty.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Status">What was said.</param>
/// <param name="Price">Its own price for the housing, if it has one.</param>
/// <param name="Capacity">Its own capacity in homes, if it has one.</param>
/// <param name="Level">The access level that it feeds, or empty for any.</param>
internal sealed record FacilitySite(
    string KindName,
    string Name,
    GeoPoint Place,
    PlantStatus Status,
    double? Price = null,
    int? Capacity = null,
    string Level = ""
)
{
    /// <summary>Where the user finds it: a file and a record.</summary>
    public required string Origin { get; init; }

    public bool IsFromDesign { get; init; }

    public override string ToString() => $"{Origin} at {Place}";
}
