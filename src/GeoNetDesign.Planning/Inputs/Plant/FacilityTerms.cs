using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Where the facilities of one layer may stand in a road graph, and what their housing costs there.</summary>
internal sealed class FacilityTerms
{
    private readonly OrderedDictionary<int, FacilitySite> spots = [];
    private readonly RoadGraph roads;
    private readonly SegmentIndex forbidden;
    private readonly double clearance;

    /// <param name="roads">The graph.</param>
    /// <param name="placed">The spots with their nodes. What several say of one node adds up.</param>
    /// <param name="forbidden">Places that facilities must keep clear of.</param>
    /// <param name="clearance">By so many metres.</param>
    /// <param name="isRestricted">Whether they may stand at the spots only.</param>
    public FacilityTerms(
        RoadGraph roads,
        IEnumerable<(FacilitySite Spot, int Node)> placed,
        IEnumerable<GeoPoint> forbidden,
        double clearance,
        bool isRestricted
    )
    {
        (this.roads, this.forbidden, this.clearance, IsRestricted) = (
            roads,
            new SegmentIndex(forbidden.Select(place => new[] { place })),
            clearance,
            isRestricted
        );
        foreach (var (spot, node) in placed)
        {
            spots[node] = !spots.TryGetValue(node, out var known)
                ? spot
                : known with
                {
                    Status = known.Status | spot.Status,
                    Price = known.Price ?? spot.Price,
                    Capacity =
                        known.Status == PlantStatus.Allowed && spot.Status == PlantStatus.Allowed
                            ? known.Capacity + spot.Capacity
                            : known.Capacity ?? spot.Capacity,
                    Level = known.Level == spot.Level ? known.Level : "",
                };
        }

        // A forbidden place wins over one that merely exists or is allowed, but not over a lock nearby.
        foreach (
            int node in spots
                .Keys.Where(node => IsForbidden(node) && !spots[node].Status.HasFlag(PlantStatus.Locked))
                .ToList()
        )
            spots.Remove(node);
    }

    private FacilityTerms(FacilityTerms all, Func<FacilitySite, bool> counts) =>
        (roads, forbidden, clearance, IsRestricted, spots) = (
            all.roads,
            all.forbidden,
            all.clearance,
            all.IsRestricted,
            new(all.spots.Where(each => counts(each.Value)))
        );

    public bool IsRestricted { get; }

    /// <summary>By node.</summary>
    public IReadOnlyDictionary<int, FacilitySite> Sites => spots;

    /// <summary>The nodes whose facilities are in the design whether they are used or not.</summary>
    public IEnumerable<int> Kept => spots.Keys.Where(node => spots[node].Status.HasFlag(PlantStatus.Kept));

    /// <summary>The terms with only some of the spots.</summary>
    public FacilityTerms For(Func<FacilitySite, bool> counts) => new(this, counts);

    public bool Allows(int node) => spots.ContainsKey(node) || (!IsRestricted && !IsForbidden(node));

    /// <summary>Whether it is there or paid for in any case, so that using it costs nothing more.</summary>
    public bool Stands(int node) => spots.TryGetValue(node, out var spot) && spot.Status != PlantStatus.Allowed;

    public double PriceAt(int node, double usual) =>
        !spots.TryGetValue(node, out var spot) ? usual
        : spot.Status.HasFlag(PlantStatus.Existing) ? 0
        : spot.Price ?? usual;

    /// <summary>What a solver should count for opening it.</summary>
    public double OpeningCostAt(int node, double usual) => Stands(node) ? 0 : PriceAt(node, usual);

    public string? NameAt(int node) => spots.GetValueOrDefault(node)?.Name is { Length: > 0 } name ? name : null;

    /// <summary>The values of <see cref="CommonLayers.Housed"/>, for a facility whose content costs so much.</summary>
    public object?[] Values(int node, double usual, double content)
    {
        var status = spots.GetValueOrDefault(node)?.Status ?? PlantStatus.Allowed;
        return
        [
            PriceAt(node, usual),
            Units.Cents(PriceAt(node, usual) + content),
            status.HasFlag(PlantStatus.Existing),
            status.HasFlag(PlantStatus.Locked),
        ];
    }

    private bool IsForbidden(int node) => forbidden.Nearest(roads.PlaceOf(node), clearance) >= 0;
}
