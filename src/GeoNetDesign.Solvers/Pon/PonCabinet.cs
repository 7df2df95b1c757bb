namespace GeoNetDesign.Solvers.Pon;

/// <summary>A cabinet, with the tree of ducts to its distribution points.</summary>
internal sealed record PonCabinet(CabinetSite Site, int[] Edges, IReadOnlyList<PonPoint> Points);
