using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking.Comparing;

/// <summary>A design as it measures, with the prices of its own settings.</summary>
internal sealed record PricedDesign(Design Design, Pricing Pricing)
{
    public Network Network => Design.Network;

    public static PricedDesign Measure(Design stated, IChainRules chain)
    {
        var pricing = chain.Pricing(stated.Settings);
        return new PricedDesign(Remeasuring.Remeasure(stated, pricing), pricing);
    }
}
