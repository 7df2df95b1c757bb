using GeoNetDesign.Planning.Chains.Backbone.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Resilience;

/// <summary>What the cut of one trench would lose.</summary>
internal sealed class CutLoss
{
    private const int MostNamed = 5;

    private readonly List<BackboneSite> firstSites = [];

    public int SiteCount { get; private set; }

    /// <summary>The first few of the lost sites.</summary>
    public IReadOnlyList<BackboneSite> FirstSites => firstSites;

    public double Gbps { get; private set; }

    /// <param name="site">Null where the traffic is that of a pair.</param>
    /// <param name="gbps">The traffic.</param>
    public void Add(BackboneSite? site, double gbps)
    {
        Gbps += gbps;
        if (site is null)
            return;
        SiteCount++;
        if (SiteCount <= MostNamed)
            firstSites.Add(site);
    }
}
