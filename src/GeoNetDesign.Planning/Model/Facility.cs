namespace GeoNetDesign.Planning.Model;

/// <summary>A housing with equipment in it: a shelter, vault, cabinet, concentrator or multiplexer.</summary>
internal abstract record Facility : NodeElement, IMarkable
{
    /// <summary>The name that the planner's file gives its place, or empty.</summary>
    public string Name { get; init; } = "";

    /// <summary>The part of its cost that is for the building or chamber.</summary>
    public double HousingCost { get; init; }

    public bool IsExisting { get; init; }

    public bool IsLocked { get; init; }

    public bool IsForbidden { get; init; }

    public override bool IsNewStructure => !IsExisting;

    /// <summary>The homes that it has room for, if its kind counts them. A later design keeps to that.</summary>
    public virtual int? HomeCapacity => null;

    /// <summary>The level that it feeds, if its chain has levels. A later design keeps to that.</summary>
    public virtual string FedLevel => "";
}
