using GeoNetDesign.Planning.Chains.Access.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Levels;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>Turns the flows and supplies of all levels into a network.</summary>
internal sealed class AccessNetworkBuilder
{
    private const string CablePrefix = "C";

    private readonly AccessInput input;
    private readonly RoadGraph roads;
    private readonly TrenchPlan trenches;
    private readonly List<Concentrator> concentrators = [];
    private readonly List<AccessCable> cables = [];
    private readonly Dictionary<CableRun, string> cableIds = [];

    // The id of the cable or concentrator that brings each level to each node.
    private readonly Dictionary<LevelNode, string> feeders = [];

    private AccessNetworkBuilder(AccessInput input, LevelNetwork solution, List<CableRun> runs)
    {
        this.input = input;
        roads = input.Roads;

        var mediaByEdge = solution.Flows.ToLookup(flow => flow.Edge, flow => input.Media[flow.Level]);
        var dug = solution.Flows.Select(flow => flow.Edge);
        var cableEnds = runs.SelectMany(run => new[] { run.Way.From, run.Way.To });
        trenches = new TrenchPlan(
            DigBesideDucts(mediaByEdge),
            dug,
            cableEnds,
            input.Town.Planted.Plant.Predecessor,
            edge => TrenchPrice(edge, mediaByEdge[edge])
        );

        // Concentrators and cables feed each other, so the cables' ids are needed before the cables are made.
        foreach (var run in runs)
        {
            string level = input.Media[run.Level].Name;
            cableIds[run] = trenches.ClaimId<AccessCable>(CablePrefix, run.Way, earlier => earlier.Level == level);
            feeders[new LevelNode(run.Level, run.Way.To)] = cableIds[run];
        }
    }

    public static AccessNetwork Build(AccessInput input, LevelNetwork solution)
    {
        var runs = CableRun.Join(input.Roads.Graph, solution.Flows);
        var builder = new AccessNetworkBuilder(input, solution, runs);
        builder.AddConcentrators(solution.Supplies);
        foreach (var run in runs)
            builder.AddCable(run);

        return new AccessNetwork
        {
            Trenches = builder.trenches.Trenches,
            Concentrators = builder.concentrators,
            Cables = builder.cables,
            Sites = builder.DescribeSites(),
        };
    }

    /// <summary>The graph with a new trench wherever a level passes over a duct.</summary>
    private RoadGraph DigBesideDucts(ILookup<int, Medium> mediaByEdge)
    {
        Dictionary<int, RouteCost> dug = [];
        foreach (var media in mediaByEdge)
        {
            var offered = roads.RouteCostOf(media.Key);
            foreach (var chosen in media.Select(medium => medium.Choose(offered)).Where(chosen => chosen != offered))
                dug[media.Key] = chosen;
        }
        return roads.WithRouteCosts(dug);
    }

    /// <summary>The cables pay for the digging, so a trench costs only what a kept one is left to pay.</summary>
    private double TrenchPrice(int edge, IEnumerable<Medium> media)
    {
        var routeCost = roads.RouteCostOf(edge);
        double paidByCables = media.Sum(medium => medium.RoutePrice(routeCost));
        return Math.Max(0, Medium.PaidAnyway(routeCost) - paidByCables);
    }

    private string FeederOf(int level, int node) => feeders.GetValueOrDefault(new LevelNode(level, node), "");

    private void AddConcentrators(IReadOnlyList<OpenSupply> open)
    {
        HashSet<int> housed = [];
        foreach (var supply in open)
        {
            int node = input.Supplies[supply.Level].Nodes[supply.Supply];
            housed.Add(node);
            AddConcentrator(supply.Level, node, supply.Units);
        }

        // One that is kept and not used is listed once, under the last level that it may feed.
        for (int level = input.Supplies.Length - 1; level >= 0; level--)
        {
            foreach (int node in input.Supplies[level].Terms.Kept)
            {
                if (housed.Add(node))
                    AddConcentrator(level, node, load: 0);
            }
        }
    }

    private void AddConcentrator(int level, int node, long load)
    {
        // An exchange that is free to use is no item of the design.
        var medium = input.Media[level];
        if (level == 0 && medium.OpeningCost <= 0)
            return;

        string fedBy = load > 0 ? FeederOf(level - 1, node) : "";
        var concentrator = new Concentrator
        {
            Level = medium.Name,
            FedBy = fedBy,
            Load = load,
        };
        var priced = input.Supplies[level].Terms.House(concentrator, node, medium.OpeningCost, contentCost: 0);
        var placed = trenches.AddAtNode(concentrators, "K", node, priced);
        if (load > 0)
            feeders[new LevelNode(level, node)] = placed.Id;
    }

    private void AddCable(CableRun run)
    {
        double SumAlong(Func<RouteCost, double> perMetre) =>
            Math.Round(run.Way.Edges.Sum(edge => roads.MetresOf([edge]) * perMetre(roads.RouteCostOf(edge))), 3);

        var medium = input.Media[run.Level];
        double pricedMetres = SumAlong(routeCost => medium.Choose(routeCost).Factor);
        double tolls = SumAlong(routeCost => medium.Choose(routeCost).Extra);
        double lineCost = trenches.MetresOf(run.Way) * run.Flow * medium.LinePerMetre;
        var cable = new AccessCable
        {
            Id = cableIds[run],
            Level = medium.Name,
            FedBy = FeederOf(run.Level, run.Way.From),
            Flow = run.Flow,
            PricedMetres = pricedMetres,
            Tolls = tolls,
            Cost = Units.RoundToCents(pricedMetres * medium.FixedPerMetre + lineCost + tolls),
        };
        trenches.AddRoute(cables, CablePrefix, run.Way, cable);
    }

    private List<AccessSite> DescribeSites()
    {
        var town = input.Town;
        var hubs = town.List.Hubs.ToHashSet();

        List<AccessSite> sites = [];
        foreach (var (position, site) in town.List.Sites.Index())
        {
            bool isHub = hubs.Contains(position);
            var outcome = isHub ? new AccessSite() : DescribeBuilding(position);
            sites.Add(trenches.DescribeSite(outcome, site, isHub, roads.SiteNodes[position], town.Reasons[position]));
        }
        return sites;
    }

    private AccessSite DescribeBuilding(int site)
    {
        int level = input.SiteLevels[site];
        bool isServed = input.Town.Reasons[site] is null;
        return new AccessSite
        {
            Lines = input.Town.Demands[site],
            Level = input.Media[level].Name,
            FedBy = isServed ? FeederOf(level, roads.SiteNodes[site]) : "",
        };
    }
}
