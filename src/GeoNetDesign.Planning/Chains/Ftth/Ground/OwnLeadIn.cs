namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>A site's shortest lead-in from a street.</summary>
/// <param name="Site">Its position in the list of sites.</param>
/// <param name="Premises">Where it leads.</param>
/// <param name="Branch">Its shape.</param>
/// <param name="Segments">Its segments in the ground, from the street on.</param>
internal sealed record OwnLeadIn(int Site, Destination Premises, Branch Branch, int[] Segments);
