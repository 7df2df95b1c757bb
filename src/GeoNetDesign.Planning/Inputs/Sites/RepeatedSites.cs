using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Takes once a record that comes twice, as where two downloads overlap.</summary>
internal static class RepeatedSites
{
    /// <summary>A repeat has the same own id, place, name, address and demand as an earlier site.</summary>
    public static List<Site> Remove(List<Site> sites, Findings findings)
    {
        HashSet<Identity> seen = [];
        List<Site> kept = [];
        List<Site> repeats = [];
        foreach (var site in sites)
        {
            bool isRepeat =
                site is { OwnId.Length: > 0, Place: { } place }
                && !seen.Add(new Identity(site.OwnId, place.Rounded(), site.Name, site.Address, site.Demand));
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

    private readonly record struct Identity(string Id, GeoPoint Place, string Name, Address Address, double? Demand);
}
