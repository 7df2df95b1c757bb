namespace GeoNetDesign.Solvers.Joint;

/// <summary>What a move tries out, by taking it to be cheaper than it is.</summary>
/// <param name="FreeNode">A node whose shelter and equipment are taken to be free, or -1.</param>
/// <param name="FavouredTechnology">A technology whose equipment is taken to be cheap, or -1.</param>
internal readonly record struct PriceBias(int FreeNode, int FavouredTechnology)
{
    public static PriceBias None => new(FreeNode: -1, FavouredTechnology: -1);

    public bool HasFreeNode => FreeNode >= 0;

    public bool HasFavouredTechnology => FavouredTechnology >= 0;

    public static PriceBias Favouring(int technology) => None with { FavouredTechnology = technology };
}
