namespace GeoNetDesign.Solvers.Diverse;

/// <summary>The two paths of a <see cref="PairDemand"/>.</summary>
/// <param name="Edges">The first path, and then the second.</param>
/// <param name="FirstCount">How many of the edges belong to the first.</param>
/// <param name="FibreCost">What one fibre along both costs.</param>
internal sealed record PathPair(int[] Edges, int FirstCount, long FibreCost);
