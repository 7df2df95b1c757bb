namespace GeoNetDesign.Planning.Chains.Metro.Import;

/// <summary>A building on its street.</summary>
/// <param name="Site">Its position among the sites.</param>
/// <param name="Step">How many of the street's edges lie before its lateral.</param>
/// <param name="Position">How far that is, in millimetres.</param>
/// <param name="Lateral">The edges from the building to the street. Empty if it stands on the street.</param>
internal sealed record Address(int Site, int Step, long Position, int[] Lateral);
