namespace GeoNetDesign.Solvers.Relay;

/// <summary>What a shelter that costs nothing means to a search.</summary>
internal enum FreeShelterRole
{
    /// <summary>The path may regenerate there and go on.</summary>
    Usable,

    /// <summary>The path ends there.</summary>
    Goal,

    /// <summary>The path may pass the node, but not regenerate there.</summary>
    Barred,
}
