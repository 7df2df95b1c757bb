using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Chains.Backbone.Resilience;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>The layer of cuts repeats the trenches, whose own figures <see cref="CutRules"/> test.</summary>
internal static class CutLayerRules
{
    private const double SamePlaceMetres = 0.05;

    public static void Check(BackboneNetwork network, Verifier verifier)
    {
        var trenches = network.Trenches.ById();
        HashSet<string> drawn = [];
        foreach (var cut in network.Cuts)
        {
            bool isOnIt = trenches.TryGetValue(cut.TrenchId, out var trench) && LiesOn(cut, trench);
            bool isItsOnlyCut = drawn.Add(cut.TrenchId);
            if (verifier.Require(isOnIt && isItsOnlyCut, "a cut is drawn once, on its trench", cut))
                verifier.Require(RepeatsTheLoss(cut, trench!), "a cut states the loss that its trench states", cut);
        }

        // A trench that was drawn by hand states no loss.
        foreach (var trench in network.Trenches.Where(trench => trench.CutSites is not null))
            verifier.Require(drawn.Contains(trench.Id), "a trench that states a loss is drawn as a cut", trench);
    }

    private static bool LiesOn(TrenchCut cut, Trench trench) =>
        Geodesic.Distance(cut.Points[0], trench.Points[0]) < SamePlaceMetres
        && Geodesic.Distance(cut.Points[^1], trench.Points[^1]) < SamePlaceMetres
        && trench.IsAsLongAs(Geodesic.Length(cut.Points));

    private static bool RepeatsTheLoss(TrenchCut cut, Trench trench)
    {
        bool hasItsTraffic = Math.Abs(cut.GbpsLost - (trench.CutGbps ?? 0)) <= BackboneRules.GbpsTolerance;
        return hasItsTraffic && cut.SitesLost == trench.CutSites && cut.Band == CutReport.BandOf(cut.SitesLost);
    }
}
