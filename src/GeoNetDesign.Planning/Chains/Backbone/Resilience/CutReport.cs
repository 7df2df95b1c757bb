using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Resilience;

/// <summary>States the losses of all cuts in a network: on its sites, on its trenches, and as cuts to draw.</summary>
internal static class CutReport
{
    public static BackboneNetwork AddTo(BackboneNetwork network, CutLosses losses) =>
        network with
        {
            Sites = [.. network.Sites.Zip(losses.BySite, WithExposure)],
            Trenches = [.. network.Trenches.Zip(losses.ByTrench, WithLoss)],
            Cuts = [.. network.Trenches.Zip(losses.ByTrench, DescribeCut)],
        };

    private static BackboneSite WithExposure(BackboneSite site, SiteExposure? exposure) =>
        site with
        {
            IsProtected = exposure?.IsProtected,
            UnprotectedMetres = exposure?.StatedMetres,
        };

    private static Trench WithLoss(Trench trench, CutLoss loss) =>
        trench with
        {
            CutSites = loss.SiteCount,
            CutGbps = RoundedGbps(loss),
        };

    private static TrenchCut DescribeCut(Trench trench, CutLoss loss) =>
        new()
        {
            Id = trench.Id,
            Points = trench.Points,
            TrenchId = trench.Id,
            SitesLost = loss.SiteCount,
            GbpsLost = RoundedGbps(loss),
            SiteNames = NameSites(loss),
            Band = BandOf(loss.SiteCount),
        };

    private static double RoundedGbps(CutLoss loss) => Math.Round(loss.Gbps, Traffic.GbpsDecimals);

    private static string NameSites(CutLoss loss)
    {
        string names = string.Join(", ", loss.FirstSites.Select(site => site.NameOrId));
        int unnamed = loss.SiteCount - loss.FirstSites.Count;
        return unnamed > 0 ? $"{names} and {unnamed:N0} more" : names;
    }

    public static LossBand BandOf(int sitesLost) =>
        sitesLost switch
        {
            0 => LossBand.NoSite,
            1 => LossBand.OneSite,
            < 10 => LossBand.UnderTen,
            < 50 => LossBand.UnderFifty,
            _ => LossBand.FiftyOrMore,
        };
}
