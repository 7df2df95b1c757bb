using GeoNetDesign.Planning.Chains.Ftth.Building;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>
/// The homes that a design is the first to pass. Those of an earlier phase earn it nothing, and bear none of its cost.
/// </summary>
internal sealed class NewHomes
{
    private readonly Dictionary<string, int> byPoint = [];
    private readonly Dictionary<string, int> byCabinet = [];

    public NewHomes(FtthNetwork network, IEnumerable<Network> earlierPhases)
    {
        var before = earlierPhases.SelectMany(ServedSites).ToLookup(site => site.Points[0].Rounded());
        bool WasPassed(FtthSite site) => before[site.Points[0].Rounded()].Any(earlier => earlier.Homes >= site.Homes);

        Sites = [.. ServedSites(network).Where(site => !WasPassed(site))];
        var siteIds = Sites.Select(site => site.Id).ToHashSet();
        Connections = [.. Connect(network.Homes).Where(connection => siteIds.Contains(connection.SiteId))];
        Count = Connections.Sum(connection => connection.Homes);

        foreach (var connection in Connections)
            byPoint[connection.PointId] = At(byPoint, connection.PointId) + connection.Homes;
        foreach (var point in network.DistributionPoints)
            byCabinet[point.CabinetId] = At(byCabinet, point.CabinetId) + At(point);
    }

    /// <summary>A site that has gained homes since counts as new, with all of them.</summary>
    public IReadOnlyList<FtthSite> Sites { get; }

    /// <summary>Those sites' homes by point. A block that is served in parts has several.</summary>
    public IReadOnlyList<SiteConnection> Connections { get; }

    public int Count { get; }

    public static IEnumerable<FtthSite> ServedSites(Network network) =>
        network.Sites.OfType<FtthSite>().Where(site => site is { IsServed: true, Homes: > 0, Points.Length: > 0 });

    public int At(DistributionPoint point) => At(byPoint, point.Id);

    public int At(Cabinet cabinet) => At(byCabinet, cabinet.Id);

    /// <summary>Counts each run of homes with one site and point, which spares a look-up for every home.</summary>
    private static IEnumerable<SiteConnection> Connect(IReadOnlyList<Home> homes)
    {
        int start = 0;
        for (int end = 1; end <= homes.Count; end++)
        {
            var first = homes[start];
            if (end < homes.Count && homes[end].SiteId == first.SiteId && homes[end].PointId == first.PointId)
                continue;
            yield return new SiteConnection(first.SiteId, first.PointId, Homes: end - start);
            start = end;
        }
    }

    private static int At(Dictionary<string, int> counts, string id) => counts.GetValueOrDefault(id);
}
