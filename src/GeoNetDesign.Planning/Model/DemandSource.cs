namespace GeoNetDesign.Planning.Model;

/// <summary>Where a site's homes, lines or traffic came from.</summary>
internal enum DemandSource
{
    /// <summary>The planner's file gives the number.</summary>
    Stated,

    /// <summary>The address points in its outline, or the rows at its place, were counted.</summary>
    Addresses,

    /// <summary>It is worked out from the building's use and size.</summary>
    Estimated,

    /// <summary>It is an estimate that was scaled to a known total.</summary>
    Scaled,

    /// <summary>Nothing is known of it, so it has the default of the settings.</summary>
    Default,
}
