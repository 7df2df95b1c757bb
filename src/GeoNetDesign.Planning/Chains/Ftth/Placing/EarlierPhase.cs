using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>The latest earlier FTTH phase, as found in a town's road graph. Without such a phase it is empty.</summary>
internal sealed class EarlierPhase(Town town)
{
    private const double SamePlaceMetres = 0.6;

    private readonly FtthNetwork network = town.Planted.Plant.LastPhase<FtthNetwork>() ?? new FtthNetwork();

    // Most designs have no earlier phase, and need no index.
    private readonly Lazy<SegmentIndex> nodes = new(() => IndexNodes(town));

    /// <summary>Each with the node of its premises.</summary>
    public List<AtNode<Drop>> Drops() => Locate(network.Drops);

    public List<AtNode<DistributionPoint>> Points() => Locate(network.DistributionPoints);

    public List<AtNode<Cabinet>> Cabinets() => Locate(network.Cabinets);

    /// <summary>By site, where its drop ended. Sites are matched by place.</summary>
    public Dictionary<int, GeoPoint> Entries(IEnumerable<int> sites)
    {
        double meridian = town.Planted.Network.Meridian;
        var earlierSites = network.Sites.ById();
        var drops = network.Drops.Where(drop => earlierSites.ContainsKey(drop.SiteId)).ToList();
        var places = new SegmentIndex(drops.Select(drop => earlierSites[drop.SiteId].Points.Around(meridian)));

        Dictionary<int, GeoPoint> entries = [];
        foreach (int site in sites)
        {
            int drop = places.Nearest(town.List.Sites[site].Place!.Value.Around(meridian), SamePlaceMetres);
            if (drop >= 0)
                entries[site] = drops[drop].Points[^1];
        }
        return entries;
    }

    private static SegmentIndex IndexNodes(Town town)
    {
        var places = Enumerable.Range(0, town.Roads.Graph.NodeCount).Select(town.Roads.PlaceOf);
        return new SegmentIndex(places.Select(place => new[] { place }));
    }

    /// <summary>Finds the node at which each element ends. One whose node is gone is left out.</summary>
    private List<AtNode<T>> Locate<T>(IEnumerable<T> elements)
        where T : Element
    {
        List<AtNode<T>> located = [];
        foreach (var element in elements)
        {
            var end = element.Points[^1].Around(town.Planted.Network.Meridian);
            int node = nodes.Value.Nearest(end, SamePlaceMetres);
            if (node >= 0)
                located.Add(new AtNode<T>(element, node));
        }
        return located;
    }
}
