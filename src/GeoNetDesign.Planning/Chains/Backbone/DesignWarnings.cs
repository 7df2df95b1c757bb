using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Tells the planner what a finished backbone falls short of, or takes for granted.</summary>
internal static class DesignWarnings
{
    public static void Report(BackboneNetwork network, Protection protection, Findings findings)
    {
        ReportExposedSites(network, protection, findings);
        if (network.RadioLinks.Count == 0)
            return;

        string sites = Spelling.Count(network.RadioLinks.Count, "site hangs", "sites hang");
        findings.Warn($"{sites} on a radio link. Line of sight is not checked: survey each link before you build.");
    }

    /// <summary>Tells of the sites that had to be protected and are not, or not all the way.</summary>
    private static void ReportExposedSites(BackboneNetwork network, Protection protection, Findings findings)
    {
        var exposed = network
            .Sites.Where((site, position) => protection.IsRequired(position) && site.UnprotectedMetres > 0)
            .OrderByDescending(site => site.UnprotectedMetres)
            .ToList();
        if (exposed.Count == 0)
            return;

        foreach (var site in exposed)
        {
            string message =
                $"{site.NameOrId} depends on {ExposedLength(site)} of trench: "
                + "no way round that was found within the reach and the delay limit.";
            findings.AddProblem(Severity.Warning, message, site.Points[0]);
        }

        var worst = exposed[0];
        findings.Warn(
            $"{Spelling.Count(exposed.Count, "site is", "sites are")} not protected all the way, "
                + "as the roads have no second way there, or none was found within the rules. "
                + $"The most exposed is {worst.NameOrId}, along {ExposedLength(worst)}. See the problems layer."
        );
    }

    private static string ExposedLength(BackboneSite site) => Units.FormatLength(site.UnprotectedMetres ?? 0);
}
