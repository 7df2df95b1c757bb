using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>What a backbone's summary says beside its costs.</summary>
internal static class BackboneFigures
{
    /// <param name="design">With its layers.</param>
    /// <param name="stagedCost">Its total before the search on the whole, if that is known.</param>
    /// <param name="unprotectedCost">Its total before a budget was spent, if there was one.</param>
    /// <param name="findings">Is told what radio takes for granted.</param>
    public static Design Added(Design design, double? stagedCost, double? unprotectedCost, Findings findings)
    {
        var (all, safe) = new CutLosses(design).Traffic;
        int links = design[BackboneLayers.Links].Rows.Count;
        double leased = design[CommonLayers.Trenches].By("kind")["leased"].Sum(trench => trench.Number("length_m"));
        bool hasSpares = design[BackboneLayers.Connections].By("route").Contains("spare");
        if (links > 0)
            findings.Warn(
                $"{Spelling.Count(links, "site hangs", "sites hang")} on a radio link. Line of sight is not checked: survey each link before you build."
            );
        (string, string)?[] highlights =
        [
            leased > 0 ? ("Leased", Units.Show(leased)) : null,
            links > 0 ? ("Radio links", $"{links:N0}") : null,
            hasSpares || unprotectedCost is not null ? ("Protected", $"{safe:#,0.##} of {all:#,0.##} Gbps") : null,
            unprotectedCost > 0
                ? ("Spent on protection", $"{Math.Max(0, design.TotalCost / unprotectedCost.Value - 1):0.0%} more")
                : null,
        ];
        return design with
        {
            Figures =
            [
                ("two_stage_cost", stagedCost),
                ("unprotected_cost", unprotectedCost),
                ("gbps", all),
                ("protected_gbps", safe),
            ],
            Highlights = [.. highlights.OfType<(string, string)>()],
        };
    }
}
