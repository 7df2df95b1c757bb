namespace GeoNetDesign.Planning.Chains.Ftth.Model;

internal enum ChamberType
{
    /// <summary>It has room for a distribution point, or is only there to pull from.</summary>
    Handhole,

    /// <summary>It has room for closures.</summary>
    Joint,
}
