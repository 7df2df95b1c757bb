using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Finds the wired sites that a site could hang on by radio.</summary>
internal sealed class RadioHosts
{
    // The box to search is made on a plane, so it is taken wider than the range on the globe.
    private const double BoxMargin = 1.2;

    private readonly IReadOnlyList<Site> sites;
    private readonly RadioOffer radio;
    private readonly List<Host> hosts = [];
    private readonly BoxIndex index;

    /// <param name="sites">All sites.</param>
    /// <param name="demands">Those of the wired sites that may be hosts.</param>
    /// <param name="hubs">The wired hubs, which may be hosts too.</param>
    /// <param name="radio">The terms of a link.</param>
    public RadioHosts(IReadOnlyList<Site> sites, IEnumerable<Demand> demands, IEnumerable<int> hubs, RadioOffer radio)
    {
        this.sites = sites;
        this.radio = radio;
        foreach (var demand in demands)
            hosts.Add(new Host(demand.From, demand.Destinations, PlaceOf(demand.From)));
        foreach (int hub in hubs)
            hosts.Add(new Host(hub, [hub], PlaceOf(hub)));
        index = new BoxIndex(hosts.Count, i => Box.Enclosing(hosts[i].Place, hosts[i].Place));
    }

    /// <summary>Those in range whose traffic goes to a hub that suits the guest, the nearest first.</summary>
    public int[] FindFor(Demand guest)
    {
        if (guest.Gbps > radio.Gbps || hosts.Count == 0)
            return [];

        var place = PlaceOf(guest.From);
        List<Candidate> candidates = [];
        foreach (var host in HostsNear(place))
        {
            double metres = Geodesic.Distance(place, host.Place);
            if (host.Site != guest.From && metres <= radio.Range && host.Hubs.All(guest.Destinations.Contains))
                candidates.Add(new Candidate(host.Site, metres));
        }
        var nearestFirst = candidates.OrderBy(candidate => candidate.Metres).ThenBy(candidate => candidate.Site);
        return [.. nearestFirst.Select(candidate => candidate.Site)];
    }

    /// <summary>Longitudes are taken around the first host's, so that the date line parts no neighbours.</summary>
    private GeoPoint PlaceOf(int site)
    {
        var place = sites[site].Place!.Value;
        return hosts.Count == 0 ? place : place.Around(hosts[0].Place.X);
    }

    private IEnumerable<Host> HostsNear(GeoPoint place)
    {
        var box = LocalPlane.At(place.Y).Grow(Box.Enclosing(place, place), BoxMargin * radio.Range);
        List<int> found = [];
        index.Touching(box, found);
        return found.Select(i => hosts[i]);
    }

    /// <summary>A wired site, and the hubs that its traffic may go to.</summary>
    private readonly record struct Host(int Site, int[] Hubs, GeoPoint Place);

    private readonly record struct Candidate(int Site, double Metres);
}
