namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Whether a stretch is in the ground already, and whether the planner keeps it.</summary>
/// <param name="IsExisting">It is a duct that need not be dug.</param>
/// <param name="KeptAs">The name of the feature that keeps it in the design, or null if none does.</param>
/// <param name="IsLocked">It is marked as locked in the new design too.</param>
internal readonly record struct RouteStatus(bool IsExisting, string? KeptAs, bool IsLocked)
{
    public bool IsKept => KeptAs is not null;

    /// <summary>The route that it is a part of, if it is fibre to lease and no trench.</summary>
    public Lease? Lease { get; init; }
}
