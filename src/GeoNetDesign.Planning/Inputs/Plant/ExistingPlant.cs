using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>What the planner has said of a trench or a facility. With none of these, a facility may merely stand there.</summary>
[Flags]
internal enum PlantStatus
{
    Allowed = 0,

    /// <summary>It is there, and need not be built.</summary>
    Existing = 1,

    /// <summary>It is in the design whether it is used or not.</summary>
    Kept = 2,

    /// <summary>Its field says so, in this design too.</summary>
    Locked = 4,

    Forbidden = 8,
}

/// <summary>A trench or duct. One from a design lies exactly on the roads; one from a file may lie a little beside them.</summary>
internal sealed record PlantRoute(
    string Name,
    GeoPoint[] Points,
    PlantStatus Status,
    bool IsFromDesign,
    double CostPerMetre = 0,
    bool IsToSite = false
);

/// <summary>Fibre that can be leased from one end of a line to the other.</summary>
internal sealed record LeaseOffer(Lease Lease, GeoPoint[] Points, double CostPerMetre);

/// <summary>A place for a facility of some layer, with its own price, capacity and level where it has them.</summary>
internal sealed record FacilitySite(
    string Layer,
    string Name,
    GeoPoint Place,
    PlantStatus Status,
    double? Price = null,
    int? Capacity = null,
    string Level = ""
)
{
    /// <summary>Where the user finds it.</summary>
    public required string Origin { get; init; }

    public bool IsFromDesign { get; init; }

    public override string ToString() => $"{Origin} at {Place}";
}

/// <summary>All that a design has to fit in with: what is in the ground, and what the planner keeps, allows or forbids.</summary>
internal sealed class ExistingPlant
{
    public List<PlantRoute> Routes { get; } = [];

    public List<LeaseOffer> Leases { get; } = [];

    /// <summary>What designs say of their leased stretches. It holds for the whole of each lease.</summary>
    public List<PlantRoute> LeaseMarks { get; } = [];

    public List<FacilitySite> FacilitySites { get; } = [];

    public List<Obstacle> Obstacles { get; } = [];

    /// <summary>The designs of earlier phases.</summary>
    public List<StoredDesign> Earlier { get; } = [];

    /// <summary>The layers whose facilities may stand at their spots only.</summary>
    public HashSet<string> Restricted { get; } = [];

    /// <summary>An earlier phase under the same rules, which this design goes on from.</summary>
    public Design? Continued { get; set; }
}
