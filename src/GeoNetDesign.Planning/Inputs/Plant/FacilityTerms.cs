using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Where the facilities of one kind may stand in a road graph, and what their housing costs there.</summary>
internal sealed class FacilityTerms
{
    private readonly OrderedDictionary<int, FacilitySite> sites = [];
    private readonly RoadGraph roads;
    private readonly SegmentIndex forbidden;
    private readonly double clearance;

    // By node, the forbidden area that it lies in.
    private readonly Dictionary<int, Obstacle> areasByNode = [];

    /// <param name="roads">The graph.</param>
    /// <param name="placed">The planner's sites with their nodes. What several say of one node adds up.</param>
    /// <param name="forbidden">Places that facilities must keep clear of.</param>
    /// <param name="clearance">By so many metres.</param>
    /// <param name="isRestricted">Whether they may stand at the planner's sites only.</param>
    /// <param name="forbiddenAreas">Where nothing new is built.</param>
    public FacilityTerms(
        RoadGraph roads,
        IEnumerable<PlacedSite> placed,
        IEnumerable<GeoPoint> forbidden,
        double clearance,
        bool isRestricted,
        ForbiddenAreas forbiddenAreas
    )
    {
        this.roads = roads;
        this.forbidden = new SegmentIndex(forbidden.Select(place => new[] { place }));
        this.clearance = clearance;
        IsRestricted = isRestricted;

        foreach (var (site, node) in placed)
            sites[node] = sites.TryGetValue(node, out var known) ? Merge(known, site) : site;

        // A forbidden place wins over one that merely exists or is allowed, but not over a lock nearby.
        var overruled = sites.Keys.Where(node => IsForbidden(node) && !Has(node, PlantStatus.Locked)).ToList();
        foreach (int node in overruled)
            sites.Remove(node);

        for (int node = 0; node < roads.Graph.NodeCount && !forbiddenAreas.IsEmpty; node++)
        {
            if (forbiddenAreas.At(roads.PlaceOf(node)) is { } area)
                areasByNode.Add(node, area);
        }
    }

    private FacilityTerms(FacilityTerms all, Func<FacilitySite, bool> counts, Dictionary<int, Obstacle> areasByNode)
    {
        this.areasByNode = areasByNode;
        roads = all.roads;
        forbidden = all.forbidden;
        clearance = all.clearance;
        IsRestricted = all.IsRestricted;
        sites = new(all.sites.Where(entry => counts(entry.Value)));
    }

    /// <summary>Where a revised design has its facilities. These are free to a solver, so that they stay.</summary>
    public HashSet<int> Preferred { get; } = [];

    /// <summary>Whether facilities may stand at the planner's <see cref="Sites"/> only.</summary>
    public bool IsRestricted { get; }

    /// <summary>The planner's sites, by node.</summary>
    public IReadOnlyDictionary<int, FacilitySite> Sites => sites;

    /// <summary>The nodes whose facilities are in the design whether they are used or not.</summary>
    public IEnumerable<int> Kept => sites.Keys.Where(node => Has(node, PlantStatus.Kept));

    /// <summary>The same terms with only some of the planner's sites.</summary>
    public FacilityTerms For(Func<FacilitySite, bool> counts) => new(this, counts, areasByNode);

    /// <summary>The same terms, with room at these nodes whatever area they lie in, as they are in buildings.</summary>
    public FacilityTerms Indoors(IEnumerable<int> nodes)
    {
        Dictionary<int, Obstacle> outdoors = new(areasByNode);
        foreach (int node in nodes)
            outdoors.Remove(node);
        return new FacilityTerms(this, _ => true, outdoors);
    }

    /// <summary>What forbids building anything at a node, or null.</summary>
    public Obstacle? ForbiddenAreaAt(int node) => areasByNode.GetValueOrDefault(node);

    public bool MayBuildAt(int node) => !areasByNode.ContainsKey(node);

    /// <summary>Whether one of the planner's stands at a node, or the forbidden areas leave room for one.</summary>
    public bool HasRoomAt(int node) => sites.ContainsKey(node) || MayBuildAt(node);

    public bool Allows(int node) =>
        sites.ContainsKey(node) || (!IsRestricted && !IsForbidden(node) && MayBuildAt(node));

    /// <summary>Whether one is there or is paid for in any case, so that using it costs nothing more.</summary>
    public bool Stands(int node) => sites.TryGetValue(node, out var site) && site.Status != PlantStatus.Allowed;

    /// <summary>What the bill charges for the housing at a node.</summary>
    public double PriceAt(int node, double usual)
    {
        if (Has(node, PlantStatus.Existing))
            return 0;
        return sites.GetValueOrDefault(node)?.Price ?? usual;
    }

    /// <summary>What a solver should count for opening one at a node.</summary>
    public double OpeningCostAt(int node, double usual) =>
        Stands(node) || Preferred.Contains(node) ? 0 : PriceAt(node, usual);

    /// <summary>Gives a facility the name, the marks and the cost that it has at a node.</summary>
    /// <param name="facility">With its own properties set.</param>
    /// <param name="node">Where it stands.</param>
    /// <param name="usualPrice">The price of its housing, unless its site has another.</param>
    /// <param name="contentCost">What the equipment in it costs.</param>
    public T House<T>(T facility, int node, double usualPrice, double contentCost)
        where T : Facility
    {
        double housing = PriceAt(node, usualPrice);
        return facility with
        {
            Name = sites.GetValueOrDefault(node)?.Name ?? "",
            HousingCost = housing,
            Cost = Units.RoundToCents(housing + contentCost),
            IsExisting = Has(node, PlantStatus.Existing),
            IsLocked = Has(node, PlantStatus.Locked),
        };
    }

    /// <summary>Two allowed sites on one node give room for both. Otherwise both speak of the same facility.</summary>
    private static FacilitySite Merge(FacilitySite first, FacilitySite second)
    {
        bool areBothAllowed = first.Status == PlantStatus.Allowed && second.Status == PlantStatus.Allowed;
        return first with
        {
            Status = first.Status | second.Status,
            Price = first.Price ?? second.Price,
            Capacity = areBothAllowed ? first.Capacity + second.Capacity : first.Capacity ?? second.Capacity,
            Level = first.Level == second.Level ? first.Level : "",
        };
    }

    private bool Has(int node, PlantStatus status) =>
        sites.TryGetValue(node, out var site) && site.Status.HasFlag(status);

    private bool IsForbidden(int node) => forbidden.Nearest(roads.PlaceOf(node), clearance) >= 0;
}
