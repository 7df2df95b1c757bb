using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Tells the planner what a finished backbone takes for granted.</summary>
internal static class DesignWarnings
{
    public static void Report(BackboneNetwork network, Findings findings)
    {
        if (network.RadioLinks.Count == 0)
            return;

        string sites = Spelling.Count(network.RadioLinks.Count, "site hangs", "sites hang");
        findings.Warn($"{sites} on a radio link. Line of sight is not checked: survey each link before you build.");
    }
}
