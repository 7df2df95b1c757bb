namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>What the planner has said of a trench or a facility.</summary>
[Flags]
internal enum PlantStatus
{
    /// <summary>A facility may stand there, and need not.</summary>
    Allowed = 0,

    /// <summary>It is there, and need not be built.</summary>
    Existing = 1,

    /// <summary>It is in the design whether it is used or not.</summary>
    Kept = 2,

    /// <summary>It was locked in a design, and is shown as locked in the next one too.</summary>
    Locked = 4,
    Forbidden = 8,
}
