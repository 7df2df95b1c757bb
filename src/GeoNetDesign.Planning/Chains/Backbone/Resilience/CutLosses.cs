using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Resilience;

/// <summary>
/// Works out from a network what the cut of each trench would lose. A site needs its own connection or its radio
/// host's, and its hub's to the first hub. With pairs, a site needs all that it is an end of.
/// Where two routes run side by side, the site is exposed, but neither trench is charged with its loss.
/// </summary>
internal sealed class CutLosses
{
    private readonly BackboneNetwork network;
    private readonly List<ExposedConnection> connections;
    private readonly ILookup<string, ExposedConnection> fromSite;
    private readonly ILookup<string, string> hostsOfGuest;
    private readonly double[] trenchMetres;

    // By trench, the number of the last loss that it was charged with, so that it is charged with each only once.
    private readonly int[] lastCharged;
    private int lossNumber;
    private double totalGbps;
    private double protectedGbps;

    private CutLosses(BackboneNetwork network, double separation)
    {
        this.network = network;
        connections = ExposedConnection.FindAll(network, separation);
        fromSite = connections.ToLookup(connection => connection.Main.FromSiteId);
        hostsOfGuest = network.RadioLinks.ToLookup(link => link.GuestId, link => link.HostId);
        trenchMetres = [.. network.Trenches.Select(trench => trench.Metres)];
        lastCharged = new int[network.Trenches.Count];
        ByTrench = [.. network.Trenches.Select(_ => new CutLoss())];
        BySite = new SiteExposure?[network.Sites.Count];
    }

    /// <summary>In the order of the network's trenches.</summary>
    public CutLoss[] ByTrench { get; }

    /// <summary>In the order of the network's sites. It is null for one that has no connection to lose.</summary>
    public SiteExposure?[] BySite { get; }

    public double TotalGbps => Math.Round(totalGbps, Traffic.GbpsDecimals);

    /// <summary>The traffic that no single cut would lose.</summary>
    public double ProtectedGbps => Math.Round(protectedGbps, Traffic.GbpsDecimals);

    public static CutLosses Measure(BackboneNetwork network, double separation)
    {
        var losses = new CutLosses(network, separation);
        if (network.Sites.Any(site => site.HasHub))
            losses.MeasureHubTraffic();
        else
            losses.MeasurePairs();
        return losses;
    }

    private void MeasureHubTraffic()
    {
        foreach (var (position, site) in network.Sites.Index())
        {
            if (!site.IsServed || !site.HasHub)
                continue;
            var own = OwnConnections(site);
            var uplinks = own.SelectMany(connection => fromSite[connection.Main.ToSiteId]);
            double gbps = site.Gbps ?? 0;
            var exposure = ChargeSite(site, own.Concat(uplinks), gbps);
            BySite[position] = exposure;
            CountTraffic(gbps, exposure);
        }
    }

    /// <summary>Sites and traffic are counted apart, because a pair's traffic belongs to neither end alone.</summary>
    private void MeasurePairs()
    {
        var toSite = connections.ToLookup(connection => connection.Main.ToSiteId);
        foreach (var (position, site) in network.Sites.Index())
        {
            if (site.IsServed)
                BySite[position] = ChargeSite(site, OwnConnections(site).Concat(toSite[site.Id]), gbps: 0);
        }
        foreach (var pair in connections)
        {
            var exposure = Charge([pair], site: null, pair.Main.Gbps);
            CountTraffic(pair.Main.Gbps, exposure);
        }
    }

    private IEnumerable<ExposedConnection> OwnConnections(BackboneSite site)
    {
        string wiredSite = hostsOfGuest[site.Id].FirstOrDefault(site.Id);
        return fromSite[wiredSite];
    }

    private void CountTraffic(double gbps, SiteExposure exposure)
    {
        totalGbps += gbps;
        if (exposure.IsProtected)
            protectedGbps += gbps;
    }

    private SiteExposure ChargeSite(BackboneSite site, IEnumerable<ExposedConnection> needed, double gbps) =>
        Charge([.. needed], site, gbps) with
        {
            IsOnRadio = hostsOfGuest.Contains(site.Id),
        };

    /// <summary>Adds a loss to each trench that some connections depend on, and gives their exposure.</summary>
    private SiteExposure Charge(List<ExposedConnection> needed, BackboneSite? site, double gbps)
    {
        lossNumber++;
        double exposedMetres = 0;
        foreach (int[] run in needed.SelectMany(connection => connection.TrenchRuns))
        {
            foreach (int trench in run)
            {
                if (lastCharged[trench] == lossNumber)
                    continue;
                lastCharged[trench] = lossNumber;
                exposedMetres += trenchMetres[trench];
                ByTrench[trench].Add(site, gbps);
            }
        }

        var sideBySide = needed.SelectMany(connection => connection.SideBySide);
        var uncharged = sideBySide.Where(stretch => lastCharged[stretch.Line] != lossNumber);
        return new SiteExposure(exposedMetres, LineStretch.Merge(uncharged));
    }
}
