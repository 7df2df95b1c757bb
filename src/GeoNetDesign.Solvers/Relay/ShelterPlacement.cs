namespace GeoNetDesign.Solvers.Relay;

/// <summary>What <see cref="TreeShelters"/> finds.</summary>
/// <param name="Network">The tree with its shelters and spurs.</param>
/// <param name="IsExact">Whether no cheaper shelters on the tree itself can exist.</param>
internal sealed record ShelterPlacement(RelayNetwork Network, bool IsExact);
