using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Inputs.Sites;

internal static class HubNetworks
{
    /// <summary>The hubs on each road component. Those that cannot reach the first hub's roads start networks of their own.</summary>
    /// <param name="sites">All sites.</param>
    /// <param name="hubs">The hubs among them.</param>
    /// <param name="attacher">Joins them to the roads.</param>
    /// <param name="mayServe">The sites that a hub should be able to reach.</param>
    /// <param name="findings">Is told of hubs that are cut off from the first.</param>
    public static OrderedDictionary<int, int[]> Attach(
        IReadOnlyList<Site> sites,
        IReadOnlyList<int> hubs,
        SiteAttacher attacher,
        Func<int, IEnumerable<int>> mayServe,
        Findings findings
    )
    {
        OrderedDictionary<int, int[]> networks = [];
        foreach (int hub in hubs)
        {
            bool joined = networks.Keys.Any(component => attacher.TryJoin(hub, [component]));
            if (!joined && attacher.BestComponent(hub, mayServe(hub).Concat(hubs)) is { } best)
            {
                joined = attacher.TryJoin(hub, [best]);
                if (networks.Count > 0)
                {
                    string message =
                        $"The hub {sites[hub]} has no road to {sites[hubs[0]]}, so its sites form a network of their own.";
                    findings.Warn(message);
                    findings.Mark(Severity.Error, message, sites[hub].Place);
                }
            }
            if (joined && attacher.ComponentOf(hub) is { } component)
            {
                networks[component] = [.. networks.GetValueOrDefault(component, []), hub];
                continue;
            }
            attacher.GiveUp(hub, [], "the hub");
            if (hub == hubs[0])
                throw new InputException(
                    $"{sites[hub].Origin}: the hub joins no road. {attacher.Reasons[hub]} Correct its place (LON,LAT, longitude first), or choose another hub."
                );
        }
        return networks;
    }
}
