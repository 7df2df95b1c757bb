using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>Divides the homes that are on no point yet into parts that each fit one cabinet.</summary>
internal static class DemandParts
{
    public static List<DemandPart> Divide(
        Premises premises,
        KeptPoints kept,
        FtthOptions options,
        Findings findings,
        SearchBudget budget
    )
    {
        if (premises.Town.Facilities.IsRestricted)
            return GivenCabinets.Assign(premises, kept, options, findings, budget);
        return [.. kept.Rest.SelectMany(part => part.Split(options.CabinetCapacity))];
    }
}
