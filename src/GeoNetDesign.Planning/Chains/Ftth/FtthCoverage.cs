using GeoNetDesign.Planning.Chains.Ftth.Improving;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Searching;
using GeoNetDesign.Planning.Searching.Coverage;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>Decides which premises get fibre.</summary>
internal sealed class FtthCoverage(FtthInput input, FtthSearch search, FtthOptions options) : ICoverageChain<BuiltPlan>
{
    public Covered<BuiltPlan> Run(DesignContext context, StageRunner stages)
    {
        var settings = context.Settings;
        var goal = new CoverageGoal(
            settings.Get(CoverageSettings.Share),
            CoverageGoal.Limit(settings.Get(CoverageSettings.Budget)),
            "homes"
        )
        {
            MaxPrice = CoverageGoal.Limit(settings.Get(CoverageSettings.MaxCostPerHome)),
            Business = CoverageSettings.GoesByValue(settings) ? BusinessTerms.From(settings) : null,
        };
        if (goal.ServesAll)
            return new Covered<BuiltPlan>(
                search.Design(input, isLikelyFinal: true),
                new Dictionary<int, LeftOutSite>()
            );

        var standing = SiteStanding.Read(input.Town.List, input.Town.Demands.Select(homes => (double)homes), context);
        return new CoverageSearch<BuiltPlan>(this, goal, standing, stages, context.Findings).Run();
    }

    public BuiltPlan Design(IReadOnlyDictionary<int, string> leftOut) =>
        search.Design(input.Without(leftOut), isLikelyFinal: false);

    public Network NetworkOf(BuiltPlan design) => design.Billed;

    /// <summary>An estimate's trenches have to reach a site's point, and those for construction its entry.</summary>
    public CoverageModel Describe(BuiltPlan forAll)
    {
        var plan = forAll.Plan;
        var roads = plan.Town.Roads;
        var dug = plan.Ground is { } ground ? LeadInStage.Steering(ground, options) : roads.Graph;
        double cable = options.Catalogue.Rates.PerDuct;
        var routes = dug.Edges.ToArray().Select(edge => edge with { Cost = edge.Cost + (long)(edge.Length * cable) });

        return new CoverageModel(new Graph(dug.NodeCount, routes), plan.Town.Exchanges, ListSites(plan))
        {
            IsWorthRefitting = !options.IsConstruction,
            IsLeadIn = edge =>
                roads.RouteCostOf(edge)
                    is { IsLateral: true, Works: null or { Laying: Laying.LeadIn or Laying.FlownDrop } },
        };
    }

    /// <summary>
    /// An estimate's points move when sites are left out. A site that is left out may then be served best from another
    /// node than before, by a longer drop and a shorter trench.
    /// </summary>
    public CoverageModel Refit(CoverageModel model, BuiltPlan forSome)
    {
        var plan = forSome.Plan;
        var served = ListSites(plan).ToDictionary(site => site.Site);
        var dug = plan.Cables.Trees.SelectMany(tree => tree.Edges).ToHashSet();
        var byCost = model
            .Routes.Edges.ToArray()
            .Select((edge, number) => edge with { Length = dug.Contains(number) ? 0 : edge.Cost });
        long[] toReach = NearbySearch.Distances(new Graph(model.Routes.NodeCount, byCost), model.Roots);
        var routes = new DropRoutes(plan, plan.Town.Roads.Graph, options);
        var drops = new DropSearch(routes);

        CoverageSite Rejoin(CoverageSite site)
        {
            if (!routes.IsInStreet(site.Node))
                return site;
            int node = drops
                .Around(site.Site)
                .Where(routes.IsInStreet)
                .DefaultIfEmpty(site.Node)
                .MinBy(each => drops.CostFrom(each) + toReach[each]);
            double drop = drops.HasReached(node) ? drops.CostFrom(node) / Units.PerMoney : site.ToConnect;
            return site with { Node = node, Cost = site.Cost - site.ToConnect + drop, ToConnect = drop };
        }

        return model with
        {
            Sites = [.. model.Sites.Select(site => served.GetValueOrDefault(site.Site) ?? Rejoin(site))],
        };
    }

    /// <summary>A block that is served in parts is chosen whole.</summary>
    private List<CoverageSite> ListSites(FtthPlan plan)
    {
        List<CoverageSite> parts = [];
        foreach (var cabinet in plan.Cabinets)
        {
            foreach (var point in cabinet.Points)
                parts.AddRange(point.Drops.Select(drop => Describe(cabinet, point, drop, plan.Town.Roads)));
        }
        return [.. parts.GroupBy(part => part.Site).Select(own => own.Aggregate(Join))];
    }

    private static CoverageSite Join(CoverageSite first, CoverageSite part) =>
        first with
        {
            Cost = first.Cost + part.Cost,
            RestShare = first.RestShare + part.RestShare,
            ToConnect = first.ToConnect + part.ToConnect,
        };

    /// <summary>The rest of the total is mostly cable, which goes by buffer tubes.</summary>
    private CoverageSite Describe(PlannedCabinet cabinet, PlannedPoint point, PlannedDrop drop, RoadGraph roads)
    {
        bool hasHandhole = options.IsConstruction && point.Location == PointLocation.Street;
        double pointCost = options.PointCostFor(point.Homes) + (hasHandhole ? options.Materials.HandholeCost : 0);
        double housing = cabinet.IsGiven ? 0 : options.CabinetCostFor(cabinet.Homes);
        double splitting = (options.SplitterCost + options.OltCostPerFibre) / options.Splitting.Ratio;
        double terminal = options.IsConstruction ? options.Materials.TerminalCost : 0;
        double toConnect = roads.MetresOf(drop.Way.Edges) * options.DropCostPerMetre + drop.Homes * terminal;

        double shareOfPoint = (double)drop.Homes / point.Homes;
        double cost = toConnect + shareOfPoint * pointCost + drop.Homes * (housing / cabinet.Homes + splitting);
        int node = options.IsConstruction ? drop.Way.To : point.Node;
        return new CoverageSite(drop.Site, node, cost, shareOfPoint * options.DistributionTubesFor(point.Homes))
        {
            ToConnect = toConnect,
        };
    }
}
