using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>Tells of the homes that are not on the fibres which they had in the earlier design.</summary>
internal static class FibreChanges
{
    public static void Report(EarlierLayout layout, FtthNetwork network, Town town, Findings findings)
    {
        if (layout.IsEmpty)
            return;

        var earlier = EarlierFibres.Of(layout, town.List);
        var points = layout.Network.DistributionPoints.ById();
        bool HasMoved(Home home) =>
            earlier.FindHome(home.SiteId, home.Number) is { } before && FibreOf(before) != FibreOf(home);
        bool IsLive(Home home) =>
            points.GetValueOrDefault(earlier.FindHome(home.SiteId, home.Number)!.PointId) is { } point
            && layout.IsInPlace(point);

        var moved = network.Homes.Where(HasMoved).ToList();
        var live = moved.FindAll(IsLive);
        if (live.Count < moved.Count || moved.Count == 0)
            findings.Note(
                moved.Count == 0
                    ? "Every home keeps its fibre and its port."
                    : $"{Spelling.Count(moved.Count - live.Count, "home gets", "homes get")} another fibre or port."
            );
        if (live.Count == 0)
            return;

        const string Why = "The new detail, rules, roads, marks or homes do not allow the old ones.";
        findings.Warn(
            $"{Spelling.Count(live.Count, "home")} of an earlier phase must be moved to other fibres or ports. "
                + $"{Why} See the problems layer."
        );
        var sites = network.Sites.ById();
        foreach (var (siteId, count) in live.CountBy(home => home.SiteId))
            findings.AddProblem(
                Severity.Warning,
                $"At {sites[siteId].NameOrId}, {Spelling.Count(count, "live home gets", "live homes get")} "
                    + $"another fibre or port. {Why}",
                sites[siteId].Points[0]
            );
    }

    private static string FibreOf(Home home) =>
        $"{home.PointId} {home.CableId} {home.Tube} {home.Fibre} {home.SplitterId} {home.Port}";
}
