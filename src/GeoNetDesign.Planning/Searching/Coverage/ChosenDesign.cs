using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>A design for some choice of sites, and what it truly comes to.</summary>
/// <param name="Design">The chain's own.</param>
/// <param name="LeftOut">By their positions, the sites that it leaves out by choice.</param>
/// <param name="Outlay">Its cost, less what earlier phases have paid for.</param>
/// <param name="Weight">That of the sites that it serves.</param>
internal sealed record ChosenDesign<TDesign>(
    TDesign Design,
    IReadOnlyDictionary<int, LeftOutSite> LeftOut,
    Outlay Outlay,
    double Weight
)
{
    public double Cost => Outlay.Total;
}
