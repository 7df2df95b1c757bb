using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Finds the wired sites that a site could hang on by radio.</summary>
internal sealed class RadioHosts
{
    private readonly IReadOnlyList<Site> sites;
    private readonly RadioOffer radio;
    private readonly (int Site, int[] To, GeoPoint Place)[] wired;
    private readonly BoxIndex index;

    public RadioHosts(IReadOnlyList<Site> sites, IEnumerable<Demand> demands, IEnumerable<int> hubs, RadioOffer radio)
    {
        (this.sites, this.radio) = (sites, radio);
        wired =
        [
            .. demands
                .Select(demand => (demand.From, demand.To))
                .Concat(hubs.Select(hub => (From: hub, To: new[] { hub })))
                .Select(each => (each.From, each.To, sites[each.From].Place!.Value)),
        ];
        wired = Array.ConvertAll(wired, each => each with { Place = each.Place.Around(wired[0].Place.X) });
        index = new BoxIndex(wired.Length, i => Box.Of(wired[i].Place, wired[i].Place));
    }

    /// <summary>The hubs, and the sites whose way in this design leaves room for a link's delay.</summary>
    public static RadioHosts OnTime(BackboneInput region, Staged staged)
    {
        var (traffic, layout, nodes) = (staged.Traffic, staged.Equipped.Layout, region.Roads.SiteNodes);
        var whole = layout.Whole;
        long mostDelay = whole.MaxDelay - Units.Quantity(traffic.RadioDelay);
        var onTime = traffic.Demands.Where(
            (demand, d) =>
                whole.Catalogue.LeastDelay(
                    layout.Ways[Slots.Main(d)].Length,
                    whole.ShelterCosts[nodes[demand.From]] >= 0,
                    true
                ) <= mostDelay
        );
        return new(traffic.Sites, onTime, region.WiredHubs, region.Prices.Radio);
    }

    /// <summary>Those in range whose traffic goes to a hub that suits the guest, the nearest first.</summary>
    public int[] Of(Demand guest)
    {
        if (guest.Gbps > radio.Gbps || wired.Length == 0)
            return [];
        var place = sites[guest.From].Place!.Value.Around(wired[0].Place.X);
        List<int> near = [];
        index.Touching(LocalPlane.At(place.Y).Around(Box.Of(place, place), 1.2 * radio.Range), near);

        return
        [
            .. near.Select(i => (wired[i].Site, wired[i].To, Metres: Geodesic.Distance(place, wired[i].Place)))
                .Where(host => host.Site != guest.From && host.Metres <= radio.Range && host.To.All(guest.To.Contains))
                .OrderBy(host => (host.Metres, host.Site))
                .Select(host => host.Site),
        ];
    }
}
