using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Takes once a record that comes twice, as where two downloads overlap.</summary>
internal static class RepeatedSites
{
    /// <summary>A repeat has the same own id, place, flat and demand as an earlier site.</summary>
    public static List<Site> Remove(List<Site> sites, Findings findings)
    {
        HashSet<Identity> seen = [];
        List<Site> kept = [];
        List<Site> repeats = [];
        foreach (var site in sites)
        {
            bool isRepeat = site is { OwnId.Length: > 0, Place: { } place } && !seen.Add(IdentityOf(site, place));
            if (isRepeat)
                repeats.Add(site);
            else
                kept.Add(site);
        }

        if (repeats.Count > 0)
        {
            string count = Spelling.Count(repeats.Count, "record repeats", "records repeat");
            findings.Warn(
                $"{count} the id, place and demand of another. Each site is taken once; see {repeats[0].Origin}."
            );
        }
        return kept;
    }

    /// <summary>
    /// Flats may share their block's id and differ by name, whereas a block may be listed under two addresses.
    /// </summary>
    private static Identity IdentityOf(Site site, GeoPoint place) =>
        new(site.OwnId, place.Rounded(), site.Demand > 1 ? "" : site.Name, site.Address.Unit, site.Demand);

    private readonly record struct Identity(string Id, GeoPoint Place, string Name, string Flat, double? Demand);
}
