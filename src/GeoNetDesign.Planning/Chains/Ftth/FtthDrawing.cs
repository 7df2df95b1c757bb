using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>Turns a passive optical network into layers, and gives each home its fibre, its splitter and its loss.</summary>
internal sealed class FtthDrawing
{
    private readonly FtthInput premises;
    private readonly FtthPrices prices;
    private readonly IReadOnlyList<Cabinet> cabinets;
    private readonly (DuctTree Tree, DuctPlan Plan)[] trees;
    private readonly TrenchPlan trenches;
    private readonly CableDrawing cables;
    private readonly FacilityTerms unplanted;
    private readonly Layer cabinetLayer = new(FtthLayers.Cabinets),
        points = new(FtthLayers.Points),
        drops = new(FtthLayers.Drops);
    private readonly Layer splitters = new(FtthLayers.Splitters),
        homes = new(FtthLayers.Homes);
    private readonly (string Point, int Node, string Cabinet, string Area, double Loss, int Homes)[] served;

    /// <param name="premises">The input.</param>
    /// <param name="streets">What the trees are made of.</param>
    /// <param name="cabinets">With their points.</param>
    /// <param name="trees">One for each exchange, and then one for each cabinet.</param>
    /// <param name="prices">The settings.</param>
    public FtthDrawing(
        FtthInput premises,
        CoarseGraph streets,
        IReadOnlyList<Cabinet> cabinets,
        (DuctTree Tree, DuctPlan Plan)[] trees,
        FtthPrices prices
    )
    {
        (this.premises, this.cabinets, this.trees, this.prices) = (premises, cabinets, trees, prices);
        unplanted = premises.Cabinets.For(_ => false);
        var ways = trees
            .SelectMany(each => each.Plan.Cables.Select(cable => each.Tree.Between(cable.From, cable.To)))
            .ToList();
        trenches = new TrenchPlan(
            CommonLayers.TownTrenches,
            premises.Roads,
            ways.SelectMany(way => way.Edges).Distinct().SelectMany(street => streets.Runs[street].Edges),
            ways.SelectMany(way => new[] { way.From, way.To })
        );
        (cables, served) = (
            new CableDrawing(streets, trenches, prices),
            new (string, int, string, string, double, int)[premises.Homes.Length]
        );
    }

    public IReadOnlyList<Layer> Layers(Findings findings)
    {
        Dictionary<int, Queue<ModuleEnd>> feederEnds = [];
        foreach (var (tree, plan) in trees[..premises.Exchanges.Length])
            cables.Draw(tree, plan, null, feederEnds);
        string[] areas = AreaColours();
        foreach (var (c, cabinet) in cabinets.Index())
            Draw(cabinet, trees[premises.Exchanges.Length + c], feederEnds, areas[c]);
        var terms = premises.Cabinets;
        foreach (
            int node in terms.Kept.Except(cabinets.Where(cabinet => cabinet.IsGiven).Select(cabinet => cabinet.Node))
        )
            trenches.AddPoint(
                cabinetLayer,
                "CB",
                node,
                [
                    terms.NameAt(node),
                    "",
                    0,
                    terms.Sites[node].Capacity ?? prices.Capacity,
                    0,
                    0,
                    .. terms.Values(node, prices.Cabinet, 0),
                ]
            );
        FlagLosses(findings);
        Layer[] layers =
        [
            Sites(),
            cabinetLayer,
            points,
            cables.Closures,
            CommonLayers.ProblemsLayer(findings.Problems),
            cables.Cables,
            drops,
            trenches.Layer,
            cables.Splices,
            splitters,
            homes,
        ];
        return Design.InOrder(layers, FtthLayers.All);
    }

    private static ModuleEnd[] Take(Dictionary<int, Queue<ModuleEnd>> ends, int node, int modules, bool isSource) =>
        [.. Enumerable.Range(0, modules).Select(_ => isSource ? default : ends[node].Dequeue())];

    private static string CablesOf(ModuleEnd[] modules) =>
        string.Join(',', modules.Select(module => module.Cable).OfType<string>().Distinct());

    private void Draw(
        Cabinet cabinet,
        (DuctTree Tree, DuctPlan Plan) own,
        Dictionary<int, Queue<ModuleEnd>> feederEnds,
        string area
    )
    {
        int count = prices.SplittersFor(cabinet.Homes),
            perModule = prices.FibresPerModule,
            port = 0;
        var feeder = Take(
            feederEnds,
            cabinet.Node,
            prices.ModulesFor(count),
            premises.Exchanges.Contains(cabinet.Node)
        );
        var terms = cabinet.IsGiven ? premises.Cabinets : unplanted;
        string id = trenches.AddPoint(
            cabinetLayer,
            "CB",
            cabinet.Node,
            [
                terms.NameAt(cabinet.Node),
                CablesOf(feeder),
                feeder.Length,
                cabinet.Capacity,
                cabinet.Homes,
                count,
                .. terms.Values(cabinet.Node, prices.Cabinet, count * prices.Splitter),
            ]
        );
        string[] splitterIds = [.. Enumerable.Range(1, count).Select(splitter => $"{id}-{splitter}")];
        foreach (var (s, splitter) in splitterIds.Index())
            splitters.Add(
                [],
                splitter,
                id,
                feeder[s / perModule].Cable,
                feeder[s / perModule].Module,
                s % perModule + 1,
                Math.Min(prices.SplitRatio, cabinet.Homes - s * prices.SplitRatio)
            );

        Dictionary<int, Queue<ModuleEnd>> ends = [];
        cables.Draw(own.Tree, own.Plan, id, ends);
        foreach (var point in cabinet.Points)
        {
            var modules = Take(ends, point.Node, prices.ModulesFor(point.Homes), point.Node == cabinet.Node);
            string pointId = trenches.AddPoint(
                points,
                "DP",
                point.Node,
                point.IsInside ? "building" : "street",
                id,
                CablesOf(modules),
                modules.Length,
                point.Homes,
                Units.Cents(prices.PointCost(point.Homes))
            );
            int fibre = 0;
            foreach (var (site, homesHere, way) in point.Drops)
            {
                var (siteId, metres, worst) = (premises.List.Sites[site].Id, trenches.MetresOf(way), served[site].Loss);
                for (int home = 1; home <= homesHere; home++, fibre++, port++)
                {
                    var (last, first) = (modules[fibre / perModule], feeder[port / prices.SplitRatio / perModule]);
                    double loss = prices.Optics.Loss(first.Metres + last.Metres + metres, first.Welds + last.Welds);
                    worst = Math.Max(worst, loss);
                    homes.Add(
                        [],
                        siteId,
                        served[site].Homes + home,
                        pointId,
                        last.Cable,
                        last.Module,
                        fibre % perModule + 1,
                        last.FirstCable,
                        last.FirstModule,
                        splitterIds[port / prices.SplitRatio],
                        port % prices.SplitRatio + 1,
                        loss
                    );
                }
                if (served[site].Homes == 0)
                    drops.Add(
                        premises.Roads.ShapeOf(way),
                        $"D{drops.Rows.Count + 1}",
                        siteId,
                        pointId,
                        metres,
                        Units.Cents(metres * prices.Drop)
                    );
                served[site] =
                    served[site].Homes == 0
                        ? (pointId, point.Node, id, area, worst, homesHere)
                        : served[site] with
                        {
                            Loss = worst,
                            Homes = served[site].Homes + homesHere,
                        };
            }
        }
    }

    /// <summary>Each cabinet takes the colour whose nearest earlier user is furthest away, so that neighbours differ on the map.</summary>
    private string[] AreaColours()
    {
        List<GeoPoint>[] users = [.. FtthStyles.Areas.Select(_ => new List<GeoPoint>())];
        return
        [
            .. cabinets
                .Select(cabinet => premises.Roads.PlaceOf(cabinet.Node))
                .Select(place =>
                {
                    var plane = LocalPlane.At(place.Y);
                    int colour = Enumerable
                        .Range(0, users.Length)
                        .MaxBy(each =>
                            users[each]
                                .Select(other => plane.Distance(place, other))
                                .DefaultIfEmpty(double.MaxValue)
                                .Min()
                        );
                    users[colour].Add(place);
                    return FtthStyles.Areas[colour];
                }),
        ];
    }

    private void FlagLosses(Findings findings)
    {
        var over = homes.Rows.Where(home => home.Number("loss_db") > prices.Optics.Budget).ToList();
        if (over.Count == 0)
            return;
        const string Remedy = "Lower the split ratio, or add an exchange nearer to them.";
        findings.Warn(
            $"{Spelling.Count(over.Count, "home loses", "homes lose")} more than the optical budget of {prices.Optics.Budget:0.##} dB, the worst {over.Max(home => home.Number("loss_db")):0.00} dB. {Remedy}"
        );
        var byId = Verifier.ById(cabinetLayer);
        foreach (var area in over.GroupBy(home => home.Text("splitter").Split('-')[0]))
        {
            findings.Mark(
                Severity.Error,
                $"At cabinet {area.Key}, {Spelling.Count(area.Count(), "home is", "homes are")} over the optical budget, at up to {area.Max(home => home.Number("loss_db")):0.00} dB. {Remedy}",
                byId[area.Key].Points[0]
            );
        }
    }

    private Layer Sites()
    {
        var hubs = premises.List.Hubs.ToHashSet();
        return SitesLayer.Of(
            FtthLayers.Sites,
            [
                .. premises.List.Sites.Select(
                    (site, s) =>
                    {
                        var by = served[s];
                        object?[] values =
                            by.Homes > 0
                                ? [by.Homes, by.Point, by.Cabinet, by.Area, by.Loss, by.Loss > prices.Optics.Budget]
                                : [hubs.Contains(s) ? null : premises.Homes[s], null, null, null, null, false];
                        return new SiteOutcome(
                            site,
                            hubs.Contains(s),
                            premises.Reasons[s] is null
                                ? trenches.NodeId(by.Homes > 0 ? by.Node : premises.Roads.SiteNodes[s])
                                : null,
                            premises.Reasons[s],
                            values
                        );
                    }
                ),
            ]
        );
    }
}
