using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>Warns of served sites whose homes cost far more than the average.</summary>
internal static class Outliers
{
    /// <param name="network">Its sites have their prices.</param>
    /// <param name="payingHomes">The homes that its cost is shared among.</param>
    /// <param name="factor">How many times the average a price may be.</param>
    /// <param name="findings">Gets one warning, and a problem for each site.</param>
    public static void Report(FtthNetwork network, int payingHomes, double factor, Findings findings)
    {
        if (Design.PerEach(network.TotalCost, payingHomes) is not (> 0 and double average))
            return;
        // The cent keeps a site at the average, which is rounded, from counting as over it.
        double limit = factor * (average + 0.01);
        var outliers = NewHomes
            .ServedSites(network)
            .Where(site => site.PricePerHome > limit)
            .OrderByDescending(site => site.PricePerHome)
            .ToList();
        if (outliers.Count == 0)
            return;

        // Sites that pay for a trench together have the same price, and only leaving out all of them saves it.
        foreach (var group in outliers.GroupBy(site => site.PricePerHome))
        {
            string saving = DescribeSaving([.. group]);
            foreach (var site in group)
            {
                string message = $"{site.NameOrId} costs {site.PricePerHome:N0} for each home. {saving}";
                findings.AddProblem(Severity.Warning, message, site.Points[0]);
            }
        }
        findings.Warn(Summarise(outliers, factor, average, network.TotalCost));
    }

    private static string DescribeSaving(List<FtthSite> group)
    {
        string others = group.Count > 1 ? $" with {Spelling.Count(group.Count - 1, "other site")} at that price" : "";
        return $"Leaving it out{others} would save about {CostOf(group):N0}, if no dearer site lies beyond.";
    }

    private static string Summarise(List<FtthSite> outliers, double factor, double average, double total)
    {
        string sites = Spelling.Count(outliers.Count, "site costs", "sites cost");
        string homes = Spelling.Count(outliers.Sum(site => site.Homes ?? 0), "home");
        double saving = CostOf(outliers);
        var dearest = outliers[0];
        return $"{sites} over {factor:0.##} times the average of {average:N0} for each home; "
            + $"the dearest is {dearest.NameOrId}, at {dearest.PricePerHome:N0}. "
            + $"Leaving out {(outliers.Count > 1 ? "their" : "its")} {homes} would save about {saving:N0} "
            + $"({saving / total:0.0%}). See the problems layer.";
    }

    private static double CostOf(List<FtthSite> sites) => sites.Sum(site => site.PricePerHome * site.Homes) ?? 0;
}
