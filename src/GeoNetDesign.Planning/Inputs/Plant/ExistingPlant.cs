using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>
/// All that a design has to fit in with: what is in the ground, and what the planner keeps, allows or forbids.
/// </summary>
internal sealed class ExistingPlant
{
    public List<PlantRoute> Routes { get; private set; } = [];

    public List<LeaseOffer> Leases { get; } = [];

    /// <summary>
    /// The leased trenches that an earlier phase has, or that are locked or forbidden in the design being revised. Each
    /// is matched by place to one of the <see cref="Leases"/>, and counts for all of it: to forbid one stretch forbids
    /// that whole lease.
    /// </summary>
    public List<PlantRoute> LeaseMarks { get; } = [];

    public List<FacilitySite> FacilitySites { get; } = [];

    public List<Obstacle> Obstacles { get; private set; } = [];

    /// <summary>The designs of earlier phases, in the order given.</summary>
    public List<EarlierDesign> Earlier { get; } = [];

    /// <summary>
    /// The <see cref="ElementKind.Name"/> of each kind of facility, such as "cabinets", that may stand at its given
    /// sites only.
    /// </summary>
    public HashSet<string> Restricted { get; } = [];

    /// <summary>
    /// The last of the <see cref="Earlier"/> phases that has this chain and the same prices and rules in its settings,
    /// if nothing is avoided or forbidden now. Where its trenches reach every site, no others are dug.
    /// </summary>
    public Design? Continued { get; set; }

    /// <summary>
    /// The networks of the <see cref="Earlier"/> phases of this chain, but for those that a later one includes.
    /// </summary>
    public IReadOnlyList<Network> Phases { get; set; } = [];

    /// <summary>The design that is revised, as the planner has left it.</summary>
    public EarlierDesign? From { get; set; }

    /// <summary>Its network, if the search is to repair it. Null for a search afresh.</summary>
    public Network? Revised { get; private set; }

    /// <summary>The network whose ids a new design keeps.</summary>
    public Network? Predecessor => From?.Network ?? (Phases.Count > 0 ? Phases[^1] : null);

    /// <summary>The places of what stands, or is to stay, which have to be nodes of the new graph.</summary>
    public IEnumerable<GeoPoint> Anchors =>
        Phases
            .Append(Revised)
            .OfType<Network>()
            .SelectMany(network => network.All<NodeElement>())
            .SelectMany(element => element.Points);

    public IEnumerable<PlantRoute> ForbiddenRoutes => Routes.Where(IsForbidden);

    public IEnumerable<PlantRoute> ForbiddenLeases => LeaseMarks.Where(IsForbidden);

    public IEnumerable<FacilitySite> ForbiddenSites =>
        FacilitySites.Where(site => site.Status == PlantStatus.Forbidden);

    /// <summary>The same plant, for a search that repairs the design which is revised.</summary>
    public ExistingPlant ForRepair()
    {
        var copy = (ExistingPlant)MemberwiseClone();
        copy.Revised = From?.Network;
        return copy;
    }

    /// <summary>The same plant with other routes and obstacles.</summary>
    public ExistingPlant With(IEnumerable<PlantRoute> routes, IEnumerable<Obstacle> obstacles)
    {
        var copy = (ExistingPlant)MemberwiseClone();
        copy.Routes = [.. routes];
        copy.Obstacles = [.. obstacles];
        return copy;
    }

    private static bool IsForbidden(PlantRoute route) => route.Status == PlantStatus.Forbidden;
}
