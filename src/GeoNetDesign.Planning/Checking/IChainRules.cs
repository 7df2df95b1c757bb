using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking;

/// <summary>What checking a design needs to know of its chain.</summary>
internal interface IChainRules
{
    Pricing Pricing(SettingValues settings);

    /// <summary>Tests the chain's own rules. The common ones have been tested before.</summary>
    void Check(Design design, Verifier verifier);
}
