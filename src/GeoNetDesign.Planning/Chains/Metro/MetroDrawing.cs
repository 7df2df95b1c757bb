using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>Turns a metro network into layers: what lies in the streets here, and the cables through <see cref="CoverDrawing"/>.</summary>
internal sealed class MetroDrawing
{
    private const int ManyBuildings = 20;

    private readonly MetroNetwork network;
    private readonly MetroPrices prices;
    private readonly MetroInput city;
    private readonly ServedStreet[] loaded;
    private readonly StreetPlan plan;
    private readonly TrenchPlan trenches;
    private readonly Layer streets = new(MetroLayers.Streets),
        multiplexers = new(MetroLayers.Multiplexers),
        copper = new(MetroLayers.Copper),
        routes = new(MetroLayers.Routes);
    private readonly Dictionary<int, (int Vault, string Street, string Multiplexer, double Unprotected)> served = [];

    // For each street that is the only way, the buildings that depend on some of it.
    private readonly SortedDictionary<int, int> dependants = [];

    public MetroDrawing(MetroInput city, ServedStreet[] loaded, MetroNetwork network, MetroPrices prices)
    {
        (this.city, this.loaded, this.network, this.prices, plan) = (city, loaded, network, prices, city.Streets);
        var dugStreets = network.Cables.SelectMany(cable => cable.Way.Edges).Union(plan.Addresses.Keys).ToList();
        var edges = dugStreets
            .SelectMany(street => plan[street].Edges)
            .Concat(plan.Addresses.Values.SelectMany(addresses => addresses).SelectMany(address => address.Lateral));
        var stops = dugStreets
            .Where(street => plan.Addresses.ContainsKey(street) || plan.Map.IsOnlyWay(street))
            .SelectMany(street => new[] { plan[street].From, plan[street].To });
        trenches = new TrenchPlan(
            CommonLayers.TownTrenches,
            plan.Roads,
            edges,
            stops
                .Concat(plan.Roads.SiteNodes)
                .Concat(
                    plan.Addresses.Values.SelectMany(street => street)
                        .SelectMany(address => address.Lateral)
                        .SelectMany(EndsOf)
                )
        );
    }

    public IReadOnlyList<Layer> Layers(CoverPlan covers, Findings findings)
    {
        foreach (var (street, pair) in loaded.Zip(network.Routes))
            Draw(street, pair);
        var unprotected = Unprotected(findings);
        Layer[] layers =
        [
            Sites(),
            multiplexers,
            CommonLayers.ProblemsLayer(findings.Problems),
            routes,
            copper,
            streets,
            unprotected,
            trenches.Layer,
            .. new CoverDrawing(city, network, covers, prices, trenches).Layers(),
        ];
        return Design.InOrder(layers, MetroLayers.All);
    }

    private void Draw(ServedStreet street, RoutePair pair)
    {
        string id = $"ST{streets.Rows.Count + 1}";
        int[] sharedStreets = [.. pair.First.Edges.Intersect(pair.Second.Edges)];
        foreach (int only in plan.Map.IsOnlyWay(street.Street) ? sharedStreets.Append(street.Street) : sharedStreets)
            dependants[only] = dependants.GetValueOrDefault(only) + street.Addresses.Length;
        double shared = sharedStreets.Sum(only => plan.Roads.MetresOf(plan[only].Edges));

        foreach (var (host, first, last, lines, size) in street.Multiplexers)
        {
            var at = street.Addresses[host];
            int node = plan.Roads.SiteNodes[at.Site];
            string multiplexer = trenches.AddPoint(
                multiplexers,
                "M",
                node,
                [
                    id,
                    city.List.Sites[at.Site].Id,
                    size.Lines,
                    lines,
                    last - first + 1,
                    .. city.Hosts.Values(node, 0, size.Cost / Units.PerMoney),
                ]
            );
            int vault =
                2 * at.Position <= plan.Map.Graph.Edges[street.Street].Length ? pair.First.From : pair.Second.From;
            foreach (var address in street.Addresses[first..(last + 1)])
            {
                var way = plan.Between(street.Street, address, at);
                served[address.Site] = (
                    vault,
                    id,
                    multiplexer,
                    Math.Round(shared + plan.Roads.MetresOf(way.Edges.Union(plan.SharedByPairs(street.Street, at))), 3)
                );
                if (address != at)
                {
                    double cost = Units.Cents(
                        prices.CopperCost(plan.Roads.MetresOf(way.Edges), city.Lines[address.Site])
                    );
                    trenches.AddLine(
                        copper,
                        "CU",
                        way,
                        id,
                        city.List.Sites[address.Site].Id,
                        multiplexer,
                        city.Lines[address.Site],
                        cost
                    );
                }
            }
        }

        var hosts = street.Multiplexers.ConvertAll(each => street.Addresses[each.Host]);
        double fibre = Math.Round(
            MetroPrices.FibresInAPair * hosts.Sum(host => plan.PairMetres(street.Street, host)),
            3
        );
        double ownShared = plan.Map.IsOnlyWay(street.Street) ? plan.Roads.MetresOf(plan[street.Street].Edges) : 0;
        int sharedVaults = VaultsOn(pair.First)
            .Intersect(VaultsOn(pair.Second))
            .Count(vault => !plan.Exchanges.Contains(vault));
        trenches.AddLine(
            streets,
            "ST",
            plan[street.Street],
            street.Addresses.Length,
            street.Fibres,
            fibre,
            Math.Round(shared + ownShared, 3),
            sharedVaults,
            Units.Cents(fibre * prices.StreetFibre)
        );
        foreach (var route in (Run[])[pair.First, pair.Second])
            trenches.AddLine(
                routes,
                "R",
                plan.OnRoads(route),
                id,
                MetroPrices.InTubes(street.Fibres, prices.StreetTube)
            );
    }

    private int[] EndsOf(int edge) => [plan.Roads.Graph.Edges[edge].From, plan.Roads.Graph.Edges[edge].To];

    private IEnumerable<int> VaultsOn(Run route) =>
        route.Edges.SelectMany(street => new[] { plan[street].From, plan[street].To }).Append(route.From);

    private Layer Unprotected(Findings findings)
    {
        var layer = new Layer(MetroLayers.Unprotected);
        foreach (var (street, buildings) in dependants)
            trenches.AddLine(layer, "U", plan[street], buildings);
        if (dependants.Count == 0)
            return layer;

        int exposed = streets
            .Rows.Where(street => street.Number("unprotected_m") > 0)
            .Sum(street => (int)street.Number("buildings"));
        findings.Warn(
            $"The map offers no second way along {Units.Show(layer.Rows.Sum(row => row.Number("length_m")))} of trench, on which {Spelling.Count(exposed, "building depends", "buildings depend")}. See the unprotected layer."
        );

        // A stretch behind another one only repeats what that one says.
        var behindOne = dependants
            .Keys.Select(street => plan.Map.Graph.Edges[street].Other(plan.Map.VaultsOf(street).First))
            .ToHashSet();
        foreach (
            var (street, buildings) in dependants
                .Where(each => each.Value >= ManyBuildings && !behindOne.Contains(plan.Map.VaultsOf(each.Key).First))
                .OrderByDescending(each => each.Value)
        )
            findings.Mark(
                Severity.Warning,
                $"One cut here loses {buildings:N0} buildings, as the map offers no second way. Check the roads for a missing link.",
                plan.Roads.PlaceOf(plan.Map.VaultsOf(street).First)
            );
        return layer;
    }

    private Layer Sites() =>
        SitesLayer.Of(
            MetroLayers.Sites,
            [
                .. city.List.Sites.Select(
                    (site, s) =>
                    {
                        bool isOnStreet = served.TryGetValue(s, out var by),
                            isHub = city.List.Hubs.Contains(s);
                        string? node = city.Reasons[s] is null
                            ? trenches.NodeId(isOnStreet ? by.Vault : plan.Roads.SiteNodes[s])
                            : null;
                        object?[] values = isHub
                            ? new object?[5]
                            :
                            [
                                city.Lines[s],
                                city.IsHighSpeed[s] ? "high" : "low",
                                by.Street,
                                by.Multiplexer,
                                node is null ? null : by.Unprotected,
                            ];
                        return new SiteOutcome(site, isHub, node, city.Reasons[s], values);
                    }
                ),
            ]
        );
}
