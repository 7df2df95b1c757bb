using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Protected sites keep their nearest lateral, and get another to a ring of roads.</summary>
internal static class SecondLaterals
{
    public static void Add(
        Protection protection,
        Traffic traffic,
        RoadNetwork roads,
        SiteAttacher attacher,
        SettingValues settings
    )
    {
        int[] sites = [.. ProtectedEnds(protection, traffic).Where(site => attacher.Attachments[site] is not null)];
        if (sites.Length == 0)
            return;

        var entries = new DiverseEntries(roads, settings.Get(BackboneSettings.EntryGap), protection.Separation);
        double maxLateral = settings.Get(SiteSettings.MaxLateral);
        foreach (int site in sites)
        {
            var attachment = attacher.Attachments[site]!.Value;
            if (entries.FindSecond(attachment, maxLateral) is { } second)
                attacher.Join(site, attachment.Tap, second);
        }
    }

    /// <summary>Whatever a protected site goes to needs two laterals as well.</summary>
    private static IEnumerable<int> ProtectedEnds(Protection protection, Traffic traffic)
    {
        if (!protection.IsWanted)
            return [];
        var covered = traffic.Demands.Where(demand => protection.Covers(demand.From, demand.Destinations[0], traffic));
        var ends = covered.SelectMany(demand => demand.Destinations.Append(demand.From));
        return ends.Union(traffic.Hubs);
    }
}
