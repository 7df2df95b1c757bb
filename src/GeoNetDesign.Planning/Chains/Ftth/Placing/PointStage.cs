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
    /// <summary>A block with so many homes has a common room for a box.</summary>
    public const int LeastHomesIndoors = 4;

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

        // A buried drop also takes a way in a duct.
        double wayCost = options.IsConstruction ? options.Materials.Ducts.LeastCostEach : 0;
        dropCostPerLength = GroupingCosts.AboveZero(Units.MoneyPerMillimetre(options.DropCostPerMetre + wayCost));
    }

    public static List<PlannedPoint> Solve(
        Premises premises,
        IReadOnlyList<DemandPart> demand,
        FtthOptions options,
        SearchBudget budget
    )
    {
        var town = premises.Town;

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
        return [.. inBuildings, .. fromStreet.Count > 0 ? stage.PlaceInStreets(budget) : []];
    }

    private static PlannedPoint PointInBuilding(Town town, DemandPart part)
    {
        int node = town.Roads.SiteNodes[part.Site];
        var drop = new PlannedDrop(part.Site, part.Homes, new Run(node, node, Edges: []));
        return new PlannedPoint(node, PointLocation.Building, part.CabinetNode, [drop])
        {
            Area = part.Area,
            Cabinet = part.Cabinet,
        };
    }

    private List<PlannedPoint> PlaceInStreets(SearchBudget budget)
    {
        var problem = Pose();
        double chamberCost = options.IsConstruction ? options.Materials.HandholeCost : 0;
        double openingCost =
            Units.ToMoneyUnits(options.PointCost + chamberCost) + DropsInAPoint * longestDrop * dropCostPerLength;
        long[] fromExchange = NearbySearch.Distances(town.Roads.Graph, town.Exchanges);
        var pointType = new FacilityType(ports, openingCost, CostPerDistance: dropCostPerLength / 2, fromExchange)
        {
            Allows = node => town.Facilities.MayBuildAt(node) && (premises.Tree?.HasRoomAt(node) ?? true),
        };

        var groups = Placement.Solve(problem, pointType, existing: [], RunActivity.GroupingPremises, budget);

        var search = problem.NewSearch();
        List<PlannedPoint> points = [];
        foreach (var group in groups.Where(group => group.Members.Count > 0))
        {
            if (!town.Facilities.MayBuildAt(group.Node) || SavesAChamberIndoors(group))
                points.AddRange(group.Members.Select(member => PointInBuilding(town, parts[member])));
            else
                points.Add(PointInStreet(group, search));
        }
        return points;
    }

    /// <summary>A point that serves one block alone needs no handhole if it is in that block.</summary>
    private bool SavesAChamberIndoors(Group group) =>
        premises.Tree is { } tree
        && !tree.Ground.Poles.ContainsKey(group.Node)
        && !town.Facilities.IsRestricted
        && group.Members is [int only]
        && parts[only].Homes >= LeastHomesIndoors;

    private GroupingProblem Pose()
    {
        Client ClientFor(DemandPart part)
        {
            var approach = premises.ApproachTo(part.Site);
            return new Client(approach.StreetNode, approach.Length, part.Homes, dropCostPerLength, part.RequiredGroup);
        }
        return new GroupingProblem(
            town.Roads.Graph,
            premises.FindDropStreets(),
            Array.ConvertAll(parts, ClientFor),
            longestDrop
        );
    }

    private PlannedPoint PointInStreet(Group group, NearbySearch search)
    {
        search.Around(group.Node, longestDrop);
        PlannedDrop[] drops = [.. group.Members.Order().Select(member => TraceDrop(group.Node, parts[member], search))];
        var first = parts[group.Members[0]];
        return new PlannedPoint(group.Node, PointLocation.Street, first.CabinetNode, drops)
        {
            Area = first.Area,
            Cabinet = first.Cabinet,
        };
    }

    /// <summary>
    /// A drop runs along the street, as the search from its point has found, and then up the lateral.
    /// </summary>
    private PlannedDrop TraceDrop(int pointNode, DemandPart part, NearbySearch fromPoint)
    {
        var approach = premises.ApproachTo(part.Site);
        int[] edges = [.. fromPoint.PathBack(approach.StreetNode).Reverse(), .. approach.Edges];
        return new PlannedDrop(part.Site, part.Homes, new Run(pointNode, town.Roads.SiteNodes[part.Site], edges));
    }
}
