using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Chains.Metro.Stages;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>A served street with its two routes, and what those leave unprotected.</summary>
internal sealed class RoutedStreet
{
    private readonly StreetPlan plan;
    private readonly int[] sharedStreets;

    private RoutedStreet(StreetPlan plan, ServedStreet served, RoutePair routes)
    {
        this.plan = plan;
        Served = served;
        Routes = routes;
        sharedStreets = [.. routes.First.Edges.Intersect(routes.Second.Edges)];
    }

    public ServedStreet Served { get; }

    public RoutePair Routes { get; }

    /// <summary>The streets that both routes take, and this one if it is the only way.</summary>
    public IEnumerable<int> UnprotectedStreets => IsOnlyWay ? sharedStreets.Append(Served.Street) : sharedStreets;

    private bool IsOnlyWay => plan.Map.IsOnlyWay(Served.Street);

    /// <summary>Gives each street the routes at the same position.</summary>
    public static RoutedStreet[] PairUp(StreetPlan plan, ServedStreet[] streets, RoutePair[] routes) =>
        [.. streets.Zip(routes, (street, pair) => new RoutedStreet(plan, street, pair))];

    /// <summary>Counts the junctions that both routes pass, exchanges aside.</summary>
    public int CountSharedVaults()
    {
        var shared = VaultsOn(Routes.First).Intersect(VaultsOn(Routes.Second));
        return shared.Count(vault => !plan.Exchanges.Contains(vault));
    }

    /// <summary>The node of the vault that is nearer to one of its buildings.</summary>
    public int NearerVault(Address address)
    {
        bool isInFirstHalf = 2 * address.Position <= plan.Map.Graph.Edges[Served.Street].Length;
        return isInFirstHalf ? Routes.First.From : Routes.Second.From;
    }

    private IEnumerable<int> VaultsOn(Run route) => route.Edges.SelectMany(plan.EndsOf).Append(route.From);
}
