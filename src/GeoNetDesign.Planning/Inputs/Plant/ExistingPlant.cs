using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>
/// All that a design has to fit in with: what is in the ground, and what the planner keeps, allows or forbids.
/// </summary>
internal sealed class ExistingPlant
{
    public List<PlantRoute> Routes { get; } = [];

    public List<LeaseOffer> Leases { get; } = [];

    /// <summary>What designs say of their leased stretches. It holds for the whole of each lease.</summary>
    public List<PlantRoute> LeaseMarks { get; } = [];

    public List<FacilitySite> FacilitySites { get; } = [];

    public List<Obstacle> Obstacles { get; } = [];

    /// <summary>The designs of earlier phases, in the order given.</summary>
    public List<EarlierDesign> Earlier { get; } = [];

    /// <summary>The names of the kinds of facility that may stand at their given sites only.</summary>
    public HashSet<string> Restricted { get; } = [];

    /// <summary>An earlier phase under the same rules, which this design goes on from.</summary>
    public Design? Continued { get; set; }

    public IEnumerable<PlantRoute> ForbiddenRoutes => Routes.Where(IsForbidden);

    public IEnumerable<PlantRoute> ForbiddenLeases => LeaseMarks.Where(IsForbidden);

    public IEnumerable<FacilitySite> ForbiddenSites =>
        FacilitySites.Where(site => site.Status == PlantStatus.Forbidden);

    /// <summary>The last earlier phase whose network is a <typeparamref name="T"/>, and so of that chain.</summary>
    public T? LastPhase<T>()
        where T : Network => Earlier.Select(phase => phase.Network).OfType<T>().LastOrDefault();

    private static bool IsForbidden(PlantRoute route) => route.Status == PlantStatus.Forbidden;
}
