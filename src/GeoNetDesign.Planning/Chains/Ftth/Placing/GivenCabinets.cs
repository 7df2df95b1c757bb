using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>
/// Shares the premises out among the planner's cabinets. That comes before any distribution point, so that no home is
/// lost to the size or the distance of its neighbours. It is a heuristic, which keeps every capacity and distance.
/// </summary>
internal sealed class GivenCabinets
{
    private const int MostCabinetsTried = 12;
    private const int ImprovementRounds = 2;

    private readonly Town town;
    private readonly FtthOptions options;
    private readonly Premises premises;
    private readonly KeptPoints kept;
    private readonly ILookup<int, int> homesByNode;
    private readonly long reach;

    // By site, why this stage leaves it unserved.
    private readonly string?[] reasons;

    private GivenCabinets(Premises premises, KeptPoints kept, FtthOptions options)
    {
        this.kept = kept;
        homesByNode = kept.Points.ToLookup(point => point.Cabinet!.Node, point => point.Homes);
        town = premises.Town;
        this.options = options;
        this.premises = premises;
        reach = Units.ToMillimetres(options.MaxDistanceMetres);
        reasons = new string?[town.Reasons.Length];
    }

    private string WithinReach => $"within {Units.FormatLength(options.MaxDistanceMetres)} along the roads";

    /// <summary>Gives the parts that have a cabinet. The other premises get their reason in the town.</summary>
    public static List<DemandPart> Assign(
        Premises premises,
        KeptPoints kept,
        FtthOptions options,
        Findings findings,
        SearchBudget budget
    )
    {
        budget.Report(RunActivity.PlacingCabinets, 0);
        var town = premises.Town;
        var stage = new GivenCabinets(premises, kept, options);
        var parts = stage.DivideSitesInReach();
        var assigned = parts.Count > 0 ? stage.AssignToCabinets(parts, budget) : [];
        stage.ExplainLackOfRoom(parts, assigned);

        // A block that is partly served already keeps that much.
        foreach (
            var drop in kept.Points.SelectMany(point => point.Drops).Where(drop => stage.reasons[drop.Site] is not null)
        )
        {
            findings.Warn($"{town.List.Sites[drop.Site]} gets none of its new homes. {stage.reasons[drop.Site]}");
            stage.reasons[drop.Site] = null;
        }
        for (int site = 0; site < stage.reasons.Length; site++)
            town.Reasons[site] ??= stage.reasons[site];
        town.List.ReportUnserved(stage.reasons, isAnyToConnect: assigned.Count + kept.Points.Count > 0, findings);
        return [.. assigned, .. kept.Rest.Where(part => part.Cabinet is not null)];
    }

    /// <summary>The node that a cabinet has to reach: the site's own if its point will be inside.</summary>
    private int NodeOf(DemandPart part) =>
        premises.NeedOwnPoint(part.Site, part.Homes)
            ? town.Roads.SiteNodes[part.Site]
            : premises.ApproachTo(part.Site).StreetNode;

    private List<DemandPart> DivideSitesInReach()
    {
        int[] largestInReach = FindLargestCapacities();
        string outOfReach = $"No cabinet lies {WithinReach}. Add one, or raise --max-distance.";

        List<DemandPart> parts = [];
        foreach (var part in kept.Rest.Where(part => part.Cabinet is null))
        {
            int capacity = largestInReach[NodeOf(part)];
            if (capacity == 0)
                reasons[part.Site] = outOfReach;
            else
                parts.AddRange(part.Split(capacity));
        }
        return parts;
    }

    /// <summary>By node, the capacity of the largest cabinet in reach, or 0 if there is none.</summary>
    private int[] FindLargestCapacities()
    {
        int[] largest = new int[town.Roads.Graph.NodeCount];
        var search = new NearbySearch(town.Roads.Graph);
        foreach (var (cabinetNode, site) in town.Facilities.Sites)
        {
            foreach (int node in search.Around(cabinetNode, reach))
                largest[node] = Math.Max(largest[node], options.CapacityAt(site));
        }
        return largest;
    }

    private List<DemandPart> AssignToCabinets(List<DemandPart> parts, SearchBudget budget)
    {
        List<Group> cabinets = [];
        foreach (var (node, site) in town.Facilities.Sites)
            cabinets.Add(new Group(node, Math.Max(0, options.CapacityAt(site) - homesByNode[node].Sum()), Members: []));

        var assignment = new Assignment(Pose(parts), cabinets, radiusOf: _ => reach, MostCabinetsTried);
        Fill(assignment, parts, budget);

        double? SavingIfClosed(int cabinet) => AvoidableCost(cabinets[cabinet].Node);
        assignment.CloseSome(SavingIfClosed, fullest: 1, budget);
        assignment.SwapSome(SavingIfClosed, budget);

        var assigned = cabinets.SelectMany(cabinet =>
            cabinet.Members.Select(member => parts[member] with { CabinetNode = cabinet.Node })
        );
        return [.. assigned.OrderBy(part => part.Site)];
    }

    private GroupingProblem Pose(List<DemandPart> parts)
    {
        // A home pays for one fibre of a buffer tube, and for one port's share of the cable to its point.
        var rates = options.Catalogue.Rates;
        double costPerHome = GroupingCosts.AboveZero(
            rates.PerBufferTube / options.FibresPerTube + rates.PerDuct / options.Ports
        );
        Client ClientFor(DemandPart part) => new(NodeOf(part), Offset: 0, part.Homes, part.Homes * costPerHome);

        var graph = town.Roads.Graph;
        bool[] allOpen = [.. Enumerable.Repeat(true, graph.Edges.Length)];
        return new GroupingProblem(graph, allOpen, [.. parts.Select(ClientFor)], reach);
    }

    /// <summary>
    /// A block is served whole or not at all, so that it does not hold on to room that it cannot use.
    /// </summary>
    private static void Fill(Assignment assignment, List<DemandPart> parts, SearchBudget budget)
    {
        var partsBySite = Enumerable.Range(0, parts.Count).ToLookup(part => parts[part].Site);
        var blocks = partsBySite.Select(block => block.ToArray());
        assignment.PlaceAll(blocks);
        for (int round = 0; round < ImprovementRounds; round++)
        {
            assignment.Improve(budget);
            assignment.PlaceAll(blocks);
        }
    }

    /// <summary>In the solvers' money. Null for a cabinet that stands in any case.</summary>
    private double? AvoidableCost(int node)
    {
        if (town.Facilities.Stands(node) || homesByNode.Contains(node))
            return null;
        return Units.ToMoneyUnits(town.Facilities.PriceAt(node, options.CabinetCost));
    }

    private void ExplainLackOfRoom(List<DemandPart> parts, List<DemandPart> assigned)
    {
        var leftOut = parts.Select(part => part.Site).Except(assigned.Select(part => part.Site));
        foreach (int site in leftOut)
        {
            reasons[site] =
                $"The cabinets {WithinReach} have no room left for its {town.Demands[site]:N0} homes. "
                + "Add one, or raise their capacity.";
        }
    }
}
