using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Chains.Backbone.Resilience;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>What sites and trenches state about cuts must follow from the connections.</summary>
internal static class CutRules
{
    private const double GbpsTolerance = 1e-4;
    private const double ToleranceMetres = 0.01;

    public static void Check(BackboneNetwork network, double separation, Verifier verifier)
    {
        var losses = CutLosses.Measure(network, separation);
        foreach (var (site, exposure) in network.Sites.Zip(losses.BySite))
            CheckSite(site, exposure, verifier);
        foreach (var (trench, loss) in network.Trenches.Zip(losses.ByTrench))
        {
            if (trench.CutSites is not null)
                CheckStatedLoss(trench, loss, verifier);
        }
    }

    private static void CheckSite(BackboneSite site, SiteExposure? exposure, Verifier verifier)
    {
        string Detail() => $"it depends on {Units.FormatLength(exposure?.Metres ?? 0)} of trench";

        bool isProtected = exposure?.IsProtected ?? false;
        bool isSaidProtected = site.IsProtected ?? false;
        if (!verifier.Require(isProtected || !isSaidProtected, "a protected site survives any one cut", site, Detail))
            return;

        verifier.Require(isSaidProtected == isProtected, "a site that survives any one cut is protected", site);
        bool isStated = IsSameLength(site.UnprotectedMetres, exposure?.StatedMetres);
        verifier.Require(isStated, "a site states the trench that it depends on", site, Detail);
    }

    private static bool IsSameLength(double? stated, double? measured) =>
        stated - measured is { } error ? Math.Abs(error) < ToleranceMetres : stated == measured;

    private static void CheckStatedLoss(Trench trench, CutLoss loss, Verifier verifier)
    {
        double gbpsError = Math.Abs((trench.CutGbps ?? 0) - loss.Gbps);
        bool isRight = trench.CutSites == loss.SiteCount && gbpsError < GbpsTolerance;
        verifier.Require(isRight, "it states what its cut would lose", trench, () => $"{loss.SiteCount:N0} sites");
    }
}
