using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A trench or duct that the planner has said something of.</summary>
/// <param name="Name">How a message names it.</param>
/// <param name="Points">Its shape.</param>
/// <param name="Status">What was said.</param>
/// <param name="IsFromDesign">One from a design lies exactly on the roads. One from a file may lie beside them.</param>
/// <param name="CostPerMetre">The price of using a duct.</param>
/// <param name="IsToSite">Whether it was a site's lateral in its design.</param>
internal sealed record PlantRoute(
    string Name,
    GeoPoint[] Points,
    PlantStatus Status,
    bool IsFromDesign,
    double CostPerMetre = 0,
    bool IsToSite = false
)
{
    /// <summary>What a design for construction, or a duct's own fields, say of it.</summary>
    public Works? Works { get; init; }

    /// <summary>What kind of trench it was in its design. Null for a line of a file.</summary>
    public Construction? Construction { get; init; }
}
