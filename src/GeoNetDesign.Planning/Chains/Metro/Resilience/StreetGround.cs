using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Chains.Metro.Stages;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro.Resilience;

/// <summary>Measures for the path stage where the ways of a street's multiplexers run side by side.</summary>
internal sealed class StreetGround : IStreetGround
{
    private readonly StreetPlan plan;
    private readonly ServedStreet[] loads;
    private readonly RoadGround roads;
    private readonly int[] streetOfEdge;

    /// <param name="plan">The streets.</param>
    /// <param name="loads">Those with demand, in the order of the path problem.</param>
    /// <param name="separation">In metres.</param>
    public StreetGround(StreetPlan plan, ServedStreet[] loads, double separation)
    {
        this.plan = plan;
        this.loads = loads;
        roads = new RoadGround(plan.Roads, separation);
        streetOfEdge = new int[plan.Roads.Graph.Edges.Length];
        for (int street = 0; street < plan.Map.Graph.Edges.Length; street++)
        {
            foreach (int edge in plan.OnRoads(street).Edges)
                streetOfEdge[edge] = street;
        }
    }

    public long Separation => roads.Separation;

    public EdgeExposure[] FindSideBySide(int load, RoutePair routes, PairSide side)
    {
        var served = loads[load];
        bool isOnlyWay = plan.Map.IsOnlyWay(served.Street);
        int[] street = isOnlyWay ? [] : plan.OnRoads(served.Street).Edges;
        var ring = new StreetRing(street, plan.OnRoads(routes.First).Edges, plan.OnRoads(routes.Second).Edges);

        var steps = served.Multiplexers.Select(placed => isOnlyWay ? 0 : served.Addresses[placed.Host].Step);
        var stretches = steps.Distinct().SelectMany(step => ring.FindSideBySide(roads.Edges, step, side));
        return RoadGround.SumByEdge(LineStretch.Merge(stretches), edge => streetOfEdge[edge]);
    }
}
