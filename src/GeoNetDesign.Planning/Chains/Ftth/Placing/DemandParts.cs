using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>Divides a town's homes into parts that each fit one cabinet.</summary>
internal static class DemandParts
{
    public static List<DemandPart> Divide(
        Premises premises,
        GivenAreas? areas,
        FtthOptions options,
        Findings findings,
        SearchBudget budget
    )
    {
        var town = premises.Town;
        if (town.Facilities.IsRestricted)
            return GivenCabinets.Assign(premises, options, findings, budget);

        List<DemandPart> parts = [];
        foreach (int site in town.SitesToServe)
        {
            int area = areas?.At(town.List.Sites[site].Place!.Value) ?? GivenAreas.None;
            parts.AddRange(
                DemandPart
                    .Split(site, town.Demands[site], options.CabinetCapacity)
                    .Select(part => part with { Area = area })
            );
        }
        return parts;
    }
}
