namespace GeoNetDesign.Solvers.Diverse;

/// <summary>The vaults where a street's two routes start. They may be the same.</summary>
internal readonly record struct StreetVaults(int First, int Second);
