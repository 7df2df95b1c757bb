using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>Divides a town's homes into parts that each fit one cabinet.</summary>
internal static class DemandParts
{
    public static List<DemandPart> Divide(Town town, FtthOptions options, Findings findings, SearchBudget budget)
    {
        if (town.Facilities.IsRestricted)
            return GivenCabinets.Assign(town, options, findings, budget);

        List<DemandPart> parts = [];
        foreach (int site in town.SitesToServe)
            parts.AddRange(DemandPart.Split(site, town.Demands[site], options.CabinetCapacity));
        return parts;
    }
}
