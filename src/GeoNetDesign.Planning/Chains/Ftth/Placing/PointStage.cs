using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>
/// Places the distribution points. Large or remote premises get one inside, and the others are grouped at points in
/// the street. It is a heuristic, which keeps to the ports and the longest drop, and gives no bound.
/// </summary>
internal sealed class PointStage
{
    // A point also draws some trench and cable towards it, which is taken to cost as much as so many longest drops.
    private const double DropsInAPoint = 1.5;

    private readonly Town town;
    private readonly FtthOptions options;
    private readonly Premises premises;

    // The parts that are served from the street. The solver knows them by their positions here.
    private readonly DemandPart[] parts;

    private readonly int ports;
    private readonly long longestDrop;
    private readonly double dropCostPerLength;

    private PointStage(Town town, Premises premises, DemandPart[] parts, FtthOptions options)
    {
        this.town = town;
        this.premises = premises;
        this.parts = parts;
        this.options = options;

        // A point has to fit one cabinet. Where the cabinets are given, its homes have been fitted to one already.
        ports = town.Facilities.IsRestricted ? options.Ports : Math.Min(options.Ports, options.CabinetCapacity);
        longestDrop = Units.ToMillimetres(options.MaxDropMetres);
        dropCostPerLength = GroupingCosts.AboveZero(Units.MoneyPerMillimetre(options.DropCostPerMetre));
    }

    public static List<PlannedPoint> Solve(
        Town town,
        IReadOnlyList<DemandPart> demand,
        FtthOptions options,
        SearchBudget budget
    )
    {
        var premises = new Premises(town, options);
        List<PlannedPoint> inBuildings = [];
        List<DemandPart> fromStreet = [];
        foreach (var part in demand)
        {
            if (premises.NeedOwnPoint(part.Site, part.Homes))
                inBuildings.Add(PointInBuilding(town, part));
            else
                fromStreet.Add(part);
        }

        var stage = new PointStage(town, premises, [.. fromStreet], options);
        return [.. inBuildings, .. stage.PlaceInStreets(budget)];
    }

    private static PlannedPoint PointInBuilding(Town town, DemandPart part)
    {
        int node = town.Roads.SiteNodes[part.Site];
        var drop = new PlannedDrop(part.Site, part.Homes, new Run(node, node, Edges: []));
        return new PlannedPoint(node, PointLocation.Building, part.CabinetNode, [drop]);
    }

    private List<PlannedPoint> PlaceInStreets(SearchBudget budget)
    {
        var problem = Pose();
        double openingCost = Units.ToMoneyUnits(options.PointCost) + DropsInAPoint * longestDrop * dropCostPerLength;
        long[] fromExchange = NearbySearch.Distances(town.Roads.Graph, town.Exchanges);
        var pointType = new FacilityType(ports, openingCost, CostPerDistance: dropCostPerLength / 2, fromExchange);
        var groups = Placement.Solve(problem, pointType, FindEarlierGroups(), RunActivity.GroupingPremises, budget);

        var search = problem.NewSearch();
        return [.. groups.Where(group => group.Members.Count > 0).Select(group => PointInStreet(group, search))];
    }

    private GroupingProblem Pose()
    {
        Client ClientFor(DemandPart part)
        {
            var lateral = premises.LateralOf(part.Site);
            return new Client(lateral.To, lateral.Length, part.Homes, dropCostPerLength, part.CabinetNode);
        }

        var roads = town.Roads;
        bool[] isStreet = new bool[roads.Graph.Edges.Length];
        for (int edge = 0; edge < isStreet.Length; edge++)
            isStreet[edge] = !roads.RouteCostOf(edge).IsLateral;
        return new GroupingProblem(roads.Graph, isStreet, Array.ConvertAll(parts, ClientFor), longestDrop);
    }

    /// <summary>Premises stay on the points of an earlier phase.</summary>
    private List<Group> FindEarlierGroups()
    {
        var earlier = new EarlierPhase(town);
        var partsByNode = Enumerable.Range(0, parts.Length).ToLookup(part => town.Roads.SiteNodes[parts[part].Site]);

        // Where several premises share a node, drops and parts are paired in order.
        var partsByPointId = earlier
            .Drops()
            .GroupBy(drop => drop.Node, drop => drop.Element)
            .SelectMany(dropsAtNode => dropsAtNode.Zip(partsByNode[dropsAtNode.Key]))
            .ToLookup(pair => pair.First.PointId, pair => pair.Second);

        List<Group> groups = [];
        foreach (var (point, node) in earlier.Points())
        {
            if (partsByPointId.Contains(point.Id))
                groups.Add(new Group(node, ports, [.. partsByPointId[point.Id]]));
        }
        return groups;
    }

    private PlannedPoint PointInStreet(Group group, NearbySearch search)
    {
        search.Around(group.Node, longestDrop);
        PlannedDrop[] drops = [.. group.Members.Order().Select(member => TraceDrop(group.Node, parts[member], search))];
        int cabinetNode = parts[group.Members[0]].CabinetNode;
        return new PlannedPoint(group.Node, PointLocation.Street, cabinetNode, drops);
    }

    /// <summary>
    /// A drop runs along the street, as the search from its point has found, and then up the lateral.
    /// </summary>
    private PlannedDrop TraceDrop(int pointNode, DemandPart part, NearbySearch fromPoint)
    {
        var lateral = premises.LateralOf(part.Site);
        int[] edges = fromPoint.PathBack(lateral.To);
        Array.Reverse(edges);
        if (lateral.Edge != Premises.NoEdge)
            edges = [.. edges, lateral.Edge];
        return new PlannedDrop(part.Site, part.Homes, new Run(pointNode, town.Roads.SiteNodes[part.Site], edges));
    }
}
