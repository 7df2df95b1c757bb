using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>Turns a plan into the trenches, cables, facilities, drops and sites of a network.</summary>
internal sealed class FtthNetworkBuilder
{
    private readonly Town town;
    private readonly FtthOptions options;
    private readonly TrenchPlan trenches;
    private readonly CableBuilder cables;

    // A new cabinet may stand on the node of one of the plant's, and must not take its name, price or marks.
    private readonly FacilityTerms termsForNewCabinets;

    private readonly List<Cabinet> cabinets = [];
    private readonly List<DistributionPoint> points = [];
    private readonly List<Drop> drops = [];
    private readonly List<SiteConnection> connections = [];

    // By site, how it is served. Null until it has a drop.
    private readonly Service?[] services;

    private FtthNetworkBuilder(Town town, FtthPlan plan, FtthOptions options)
    {
        this.town = town;
        this.options = options;
        trenches = PlanTrenches(town, plan);
        cables = new CableBuilder(plan.Streets, trenches, options.Catalogue);
        termsForNewCabinets = town.Facilities.For(_ => false);
        services = new Service?[town.Demands.Length];
    }

    public static FtthLayout Build(Town town, FtthPlan plan, FtthOptions options)
    {
        var builder = new FtthNetworkBuilder(town, plan, options);
        foreach (var feeder in plan.Cables.Feeders)
            builder.cables.AddFeeder(feeder);

        var colours = AreaColours.Choose(plan.Cabinets.Select(cabinet => town.Roads.PlaceOf(cabinet.Node)));
        foreach (var (position, cabinet) in plan.Cabinets.Index())
            builder.AddArea(cabinet, plan.Cables.DistributionOf(position), colours[position]);

        builder.AddIdleCabinets(plan.Cabinets);
        return builder.Finish();
    }

    /// <summary>A street is dug if a cable runs in it. Drops need no trench.</summary>
    private static TrenchPlan PlanTrenches(Town town, FtthPlan plan)
    {
        HashSet<int> usedStreets = [];
        List<int> cableEnds = [];
        foreach (var tree in plan.Cables.Trees)
        {
            foreach (var cable in tree.Plan.Cables)
            {
                var way = tree.Ducts.WayBetween(cable.From, cable.To);
                usedStreets.UnionWith(way.Edges);
                cableEnds.Add(way.From);
                cableEnds.Add(way.To);
            }
        }

        var dug = usedStreets.SelectMany(street => plan.Streets.Runs[street].Edges);
        return new TrenchPlan(town.Roads, dug, cableEnds);
    }

    private void AddArea(PlannedCabinet planned, CabledTree distribution, int colour)
    {
        var cabinet = AddCabinet(planned);
        cables.AddDistribution(distribution, cabinet.Id);
        foreach (var plannedPoint in planned.Points)
        {
            var point = AddPoint(plannedPoint, cabinet);
            foreach (var drop in plannedPoint.Drops)
                Connect(drop, point, colour);
        }
    }

    private Cabinet AddCabinet(PlannedCabinet planned)
    {
        var cabinet = new Cabinet
        {
            BufferTubes = options.FeederTubesFor(planned.Homes),
            Capacity = planned.Capacity,
            Homes = planned.Homes,
            Splitters = options.SplittersFor(planned.Homes),
        };
        var terms = planned.IsGiven ? town.Facilities : termsForNewCabinets;
        var priced = terms.House(cabinet, planned.Node, options.CabinetCost, cabinet.Splitters * options.SplitterCost);
        return trenches.AddAtNode(cabinets, "CB", planned.Node, priced);
    }

    /// <summary>A cabinet that the planner keeps is in the design even if it has no homes.</summary>
    private void AddIdleCabinets(IEnumerable<PlannedCabinet> inUse)
    {
        var usedNodes = inUse.Where(cabinet => cabinet.IsGiven).Select(cabinet => cabinet.Node);
        foreach (int node in town.Facilities.Kept.Except(usedNodes))
        {
            int capacity = options.CapacityAt(town.Facilities.Sites[node]);
            AddCabinet(new PlannedCabinet(node, capacity, IsGiven: true, Points: []));
        }
    }

    private DistributionPoint AddPoint(PlannedPoint planned, Cabinet cabinet)
    {
        var point = new DistributionPoint
        {
            Location = planned.Location,
            CabinetId = cabinet.Id,
            BufferTubes = options.DistributionTubesFor(planned.Homes),
            Homes = planned.Homes,
            Cost = Units.RoundToCents(options.PointCost + planned.Homes * options.PortCost),
        };
        return trenches.AddAtNode(points, "DP", planned.Node, point);
    }

    /// <summary>A block that is served in parts has one drop, from the point of its first part.</summary>
    private void Connect(PlannedDrop planned, DistributionPoint point, int colour)
    {
        string siteId = town.List.Sites[planned.Site].Id;
        var connection = new SiteConnection(siteId, point.Id, planned.Homes, trenches.MetresOf(planned.Way));
        connections.Add(connection);

        if (services[planned.Site] is { } first)
        {
            services[planned.Site] = first with { Homes = first.Homes + planned.Homes };
            return;
        }
        services[planned.Site] = new Service(point, planned.Way.From, colour, planned.Homes);
        AddDrop(connection, planned.Way);
    }

    private void AddDrop(SiteConnection connection, Run way) =>
        drops.Add(
            new Drop
            {
                Id = drops.NextId("D"),
                Points = town.Roads.ShapeOf(way),
                SiteId = connection.SiteId,
                PointId = connection.PointId,
                Metres = connection.DropMetres,
                Cost = Units.RoundToCents(connection.DropMetres * options.DropCostPerMetre),
            }
        );

    private FtthLayout Finish()
    {
        var network = new FtthNetwork
        {
            Trenches = trenches.Trenches,
            Cables = cables.Cables,
            Closures = cables.Closures,
            Cabinets = cabinets,
            DistributionPoints = points,
            Drops = drops,
            Sites = DescribeSites(),
        };
        return new FtthLayout(network, connections);
    }

    private List<FtthSite> DescribeSites()
    {
        var hubs = town.List.Hubs.ToHashSet();
        List<FtthSite> sites = [];
        foreach (var (position, site) in town.List.Sites.Index())
        {
            bool isHub = hubs.Contains(position);
            var outcome = isHub ? new FtthSite() : DescribePremises(position);
            int node = services[position]?.PointNode ?? town.Roads.SiteNodes[position];
            sites.Add(trenches.DescribeSite(outcome, site, isHub, node, town.Reasons[position]));
        }
        return sites;
    }

    private FtthSite DescribePremises(int site)
    {
        if (services[site] is not { } service)
            return new FtthSite { Homes = town.Demands[site] };

        return new FtthSite
        {
            Homes = service.Homes,
            PointId = service.Point.Id,
            CabinetId = service.Point.CabinetId,
            AreaColour = service.AreaColour,
        };
    }

    private readonly record struct Service(DistributionPoint Point, int PointNode, int AreaColour, int Homes);
}
