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

    public static void Check(BackboneNetwork network, Verifier verifier)
    {
        var losses = CutLosses.Measure(network);
        foreach (var (site, exposedMetres) in network.Sites.Zip(losses.UnprotectedMetres))
        {
            if (site.IsProtected == true)
                CheckProtected(site, exposedMetres, verifier);
        }
        foreach (var (trench, loss) in network.Trenches.Zip(losses.ByTrench))
        {
            if (trench.CutSites is not null)
                CheckStatedLoss(trench, loss, verifier);
        }
    }

    private static void CheckProtected(BackboneSite site, double? exposedMetres, Verifier verifier)
    {
        string Detail() => $"it depends on {Units.FormatLength(exposedMetres ?? 0)} of trench";
        verifier.Require(exposedMetres == 0, "a protected site survives any one cut", site, Detail);
    }

    private static void CheckStatedLoss(Trench trench, CutLoss loss, Verifier verifier)
    {
        double gbpsError = Math.Abs((trench.CutGbps ?? 0) - loss.Gbps);
        bool isRight = trench.CutSites == loss.SiteCount && gbpsError < GbpsTolerance;
        verifier.Require(isRight, "it states what its cut would lose", trench, () => $"{loss.SiteCount:N0} sites");
    }
}
