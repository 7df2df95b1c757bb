using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Inputs.Towns;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>A town as it was read and joined to its routes.</summary>
/// <param name="Town">Its sites and its graph.</param>
/// <param name="Ground">Null in an estimate.</param>
internal sealed record FtthInput(Town Town, TownGround? Ground)
{
    /// <summary>A copy in which the sites that have one of these reasons are not served either.</summary>
    public FtthInput Without(IReadOnlyDictionary<int, string> reasons)
    {
        var town = Town with
        {
            Reasons = [.. Town.Reasons.Select((reason, site) => reason ?? reasons.GetValueOrDefault(site))],
        };
        return new FtthInput(town, Ground is null ? null : Ground with { Town = town });
    }
}
