namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>The way from the street to some premises.</summary>
/// <param name="StreetNode">Where it leaves the street or the pole.</param>
/// <param name="Edges">From there on. There are none for premises that stand on the street.</param>
/// <param name="Length">In millimetres.</param>
internal readonly record struct Approach(int StreetNode, int[] Edges, long Length);
