namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>Whether all cables of one tree in a duct start in one place, so that a cut is mended from there.</summary>
internal enum MaintenanceRule
{
    Kept,
    Dropped,

    /// <summary>Kept, and priced against a design without it.</summary>
    Compared,
}
