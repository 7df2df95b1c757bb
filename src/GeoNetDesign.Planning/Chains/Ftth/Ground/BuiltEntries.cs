using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Where the earlier phases enter their premises and exchanges. Those need no other lead-in.</summary>
internal static class BuiltEntries
{
    /// <summary>By site. There are none if a trench is forbidden, as any site may then need another way.</summary>
    public static Dictionary<int, GeoPoint> Find(SiteList list, ExistingPlant plant)
    {
        Dictionary<int, GeoPoint> entries = [];
        if (plant.ForbiddenRoutes.Any())
            return entries;

        // An estimate's drops lie in no trench, and it has no equipment in its exchanges.
        foreach (var phase in plant.Phases.Cast<FtthNetwork>())
        {
            var drops = phase.Drops.Where(drop => drop.IsLaid).ToLookup(drop => drop.SiteId, drop => drop.Points[^1]);
            var exchanges = phase.Exchanges.ToLookup(exchange => exchange.Node, exchange => exchange.Points[0]);
            foreach (var (position, site) in EarlierSites.Match(list.Sites, phase.Sites))
            {
                foreach (var place in site.IsHub ? exchanges[site.Node] : drops[site.Id])
                    entries[position] = place;
            }
        }
        return entries;
    }
}
