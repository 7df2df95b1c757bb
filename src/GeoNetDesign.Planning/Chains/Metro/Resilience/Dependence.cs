using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Metro.Resilience;

/// <summary>Where one cut would lose a building or a street. Trenches are known by their positions.</summary>
/// <param name="Trenches">Those that it has no way round.</param>
/// <param name="SideBySide">The stretches of others where one of its ways runs beside the second.</param>
/// <param name="Metres">The length of both.</param>
internal sealed record Dependence(int[] Trenches, List<LineStretch> SideBySide, double Metres);
