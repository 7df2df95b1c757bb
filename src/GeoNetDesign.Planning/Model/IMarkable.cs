namespace GeoNetDesign.Planning.Model;

/// <summary>An element that a planner can lock or forbid before designing again.</summary>
internal interface IMarkable
{
    bool IsLocked { get; }

    bool IsForbidden { get; }
}
