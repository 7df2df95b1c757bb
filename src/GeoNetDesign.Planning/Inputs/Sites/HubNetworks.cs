using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Joins the hubs to the roads. Those that cannot reach the first hub's roads start networks of their own.
/// </summary>
internal static class HubNetworks
{
    /// <summary>Returns the hubs on each road component.</summary>
    /// <param name="sites">All sites.</param>
    /// <param name="hubs">The hubs among them.</param>
    /// <param name="attacher">Joins them to the roads.</param>
    /// <param name="mayServe">Gives the sites that a hub should be able to reach.</param>
    /// <param name="findings">Is told of hubs that are cut off from the first.</param>
    public static OrderedDictionary<int, int[]> Attach(
        IReadOnlyList<Site> sites,
        IReadOnlyList<int> hubs,
        SiteAttacher attacher,
        Func<int, IEnumerable<int>> mayServe,
        Findings findings
    )
    {
        OrderedDictionary<int, int[]> hubsByComponent = [];
        foreach (int hub in hubs)
        {
            int? component = JoinFirstInReach(hub, hubsByComponent.Keys, attacher);
            if (component is null && attacher.FindBestComponent(hub, mayServe(hub).Concat(hubs)) is { } best)
            {
                component = JoinFirstInReach(hub, [best], attacher);
                if (hubsByComponent.Count > 0)
                    WarnOfSeparateNetwork(sites[hub], sites[hubs[0]], findings);
            }

            if (component is { } joined)
            {
                hubsByComponent[joined] = [.. hubsByComponent.GetValueOrDefault(joined, []), hub];
                continue;
            }
            attacher.LeaveUnreachable(hub, [], "the hub");
            if (hub == hubs[0])
                throw FirstHubJoinsNoRoad(sites[hub], attacher.Reasons[hub]);
        }
        return hubsByComponent;
    }

    /// <summary>Joins a hub to the first of the components that is within a lateral, and returns that one.</summary>
    private static int? JoinFirstInReach(int hub, IEnumerable<int> components, SiteAttacher attacher)
    {
        foreach (int component in components)
        {
            if (attacher.TryJoin(hub, [component]))
                return component;
        }
        return null;
    }

    private static void WarnOfSeparateNetwork(Site hub, Site firstHub, Findings findings)
    {
        string message = $"The hub {hub} has no road to {firstHub}, so its sites form a network of their own.";
        findings.Warn(message);
        findings.AddProblem(Severity.Error, message, hub.Place);
    }

    private static InputException FirstHubJoinsNoRoad(Site hub, string? reason) =>
        new(
            $"{hub.Origin}: the hub joins no road. {reason} "
                + "Correct its place (LON,LAT, longitude first), or choose another hub."
        );
}
