namespace GeoNetDesign.Solvers.Pon;

/// <summary>A distribution point, with the positions of its clients.</summary>
internal sealed record PonPoint(int Node, bool IsIndoors, int[] Clients);
