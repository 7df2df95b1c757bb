using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Inputs.Towns;

/// <summary>
/// A town's sites, joined to the streets that they front. Sites are known by their positions in the list.
/// </summary>
/// <param name="List">The sites, hubs among them.</param>
/// <param name="Demands">By site, its homes or lines.</param>
/// <param name="Reasons">By site, why it is not served, or null. A later stage may add a reason.</param>
/// <param name="Hubs">The sites that are hubs and have joined the roads. Each is an exchange.</param>
/// <param name="Planted">The roads with the plant laid over them.</param>
/// <param name="Roads">The graph of those roads and of every site's lateral.</param>
/// <param name="Facilities">Where the chain's facilities may stand in that graph.</param>
internal sealed record Town(
    SiteList List,
    int[] Demands,
    string?[] Reasons,
    int[] Hubs,
    RoadsWithPlant Planted,
    RoadGraph Roads,
    FacilityTerms Facilities
)
{
    /// <summary>An exchange has room indoors, even in a forbidden area.</summary>
    public FacilityTerms Facilities { get; init; } = Facilities.Indoors(Hubs.Select(hub => Roads.SiteNodes[hub]));

    /// <summary>The nodes of the exchanges, each once.</summary>
    public int[] Exchanges { get; } = [.. Hubs.Select(hub => Roads.SiteNodes[hub]).Distinct()];

    /// <summary>The sites that are to be served: all but the hubs and those with a reason.</summary>
    public IEnumerable<int> SitesToServe =>
        Enumerable.Range(0, Demands.Length).Except(List.Hubs).Where(site => Reasons[site] is null);

    /// <summary>The graph without the edges that an earlier phase makes needless. Its nodes are the same.</summary>
    public RoadGraph UsableRoads() => Planted.KeepUsableEdges(Roads, Demands.Length);
}
