using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The rules of a passive optical network, tested on its layers: drops, capacities, splices, and each home's way and loss.</summary>
internal sealed class FtthRules
{
    private readonly Design design;
    private readonly Verifier verifier;
    private readonly FtthPrices prices;
    private readonly Dictionary<string, Row> cables,
        cabinets,
        points;
    private readonly Dictionary<(string Cable, double Module), (string Cable, double Module)> weldedTo = [];

    private FtthRules(Design design, Verifier verifier)
    {
        (this.design, this.verifier, prices) = (design, verifier, new FtthPrices(design.Settings));
        (cables, cabinets, points) = (
            Verifier.ById(design[FtthLayers.Cables]),
            Verifier.ById(design[FtthLayers.Cabinets]),
            Verifier.ById(design[FtthLayers.Points])
        );
    }

    public static void Check(Design design, Verifier verifier)
    {
        var rules = new FtthRules(design, verifier);
        rules.CheckCables();
        rules.CheckSplices();
        rules.CheckFacilities();
        rules.CheckHomes();
    }

    private void CheckCables()
    {
        var layer = design[FtthLayers.Cables];
        Dictionary<(string Cabinet, string Trench), string> bornAt = [];
        foreach (var cable in layer.Rows)
        {
            bool isEasy =
                prices.Rule == MaintenanceRule.Dropped
                || cable
                    .List("trenches")
                    .All(trench =>
                        bornAt.TryAdd((cable.Text("cabinet"), trench), cable.Text("from_node"))
                        || bornAt[(cable.Text("cabinet"), trench)] == cable.Text("from_node")
                    );
            verifier.Require(isEasy, "the cables of a tree in one trench are born in one place", layer, cable);
        }
    }

    private void CheckSplices()
    {
        Layer closures = design[FtthLayers.Closures],
            splices = design[FtthLayers.Splices];
        var (byId, listed) = (Verifier.ById(closures), splices.By("closure"));
        HashSet<(string, double)> used = [];
        foreach (var weld in splices.Rows)
        {
            var (from, to) = (
                (weld.Text("from_cable"), weld.Number("from_module")),
                (weld.Text("to_cable"), weld.Number("to_module"))
            );
            bool meets =
                byId.TryGetValue(weld.Text("closure"), out var closure)
                && closure.Text("cable") == from.Item1
                && Has(from, "to_node", closure.Text("node"))
                && Has(to, "from_node", closure.Text("node"));
            verifier.Require(
                meets && used.Add(from) && weldedTo.TryAdd(to, from),
                "a weld joins two free modules in their closure",
                splices,
                weld
            );
        }
        foreach (var closure in closures.Rows)
        {
            bool isListed =
                listed[closure.Text("id")].Count() == closure.Number("welds")
                && closure.Number("modules") == cables.GetValueOrDefault(closure.Text("cable"))?.Number("modules");
            verifier.Require(isListed, "a closure fits its cable and lists its welds", closures, closure);
        }
    }

    private void CheckFacilities()
    {
        Layer cabinetLayer = design[FtthLayers.Cabinets],
            pointLayer = design[FtthLayers.Points];
        var (pointsOf, splittersOf, homesOf) = (
            pointLayer.By("cabinet"),
            design[FtthLayers.Splitters].By("cabinet"),
            design[FtthLayers.Homes].By("point")
        );
        foreach (var cabinet in cabinetLayer.Rows)
        {
            int splitters = splittersOf[cabinet.Text("id")].Count();
            verifier.Require(
                pointsOf[cabinet.Text("id")].Sum(point => point.Number("homes")) <= cabinet.Number("capacity"),
                "a cabinet holds its homes",
                cabinetLayer,
                cabinet
            );
            verifier.Require(
                splitters == cabinet.Number("splitters"),
                "a cabinet lists its splitters",
                cabinetLayer,
                cabinet
            );
        }
        foreach (var point in pointLayer.Rows)
        {
            int homes = homesOf[point.Text("id")].Count();
            verifier.Require(
                homes <= prices.Ports || point.Text("kind") == "building",
                "a point in the street has a port for each home",
                pointLayer,
                point
            );
            verifier.Require(homes == point.Number("homes"), "a point lists its homes", pointLayer, point);
        }
    }

    private void CheckHomes()
    {
        Layer sites = design[CommonLayers.Sites],
            homes = design[FtthLayers.Homes],
            drops = design[FtthLayers.Drops],
            splitters = design[FtthLayers.Splitters];
        var exchanges = sites
            .Rows.Where(site => site.Text("role") == "hub")
            .Select(site => site.Text("node"))
            .ToHashSet();
        HashSet<(string, double, double)> taken = [];
        Dictionary<string, (Row Cabinet, double Metres, int Welds)> fed = [];
        foreach (var splitter in splitters.Rows)
        {
            var way = cabinets.TryGetValue(splitter.Text("cabinet"), out var cabinet)
                ? Trace(splitter, cabinet, taken)
                : null;
            if (
                verifier.Require(
                    way is { } found && exchanges.Contains(found.Source),
                    "a splitter has a fibre of its own from an exchange",
                    splitters,
                    splitter
                )
            )
                fed[splitter.Text("id")] = (cabinet!, way!.Value.Metres, way.Value.Welds);
        }

        var (homesOf, dropsOf) = (homes.By("site"), drops.By("site"));
        foreach (var site in sites.Rows.Where(site => site.Flag("served") && site.Text("role") == "demand"))
        {
            var drop = dropsOf[site.Text("id")].FirstOrDefault();
            bool isDropped =
                drop is not null
                && points.TryGetValue(drop.Text("point"), out var start)
                && start.Text("node") == site.Text("node")
                && Geodesic.Distance(drop.Points[0], start.Points[0]) < 0.05
                && Geodesic.Distance(drop.Points[^1], site.Points[0]) <= 2;
            if (
                !verifier.Require(
                    isDropped && homesOf[site.Text("id")].Count() == site.Number("homes"),
                    "a site has a drop from its point, and a fibre for each home",
                    sites,
                    site
                )
            )
                continue;
            verifier.Require(
                drop!.Number("length_m") <= prices.MaxDrop + 0.001,
                "no drop is too long",
                drops,
                drop,
                () => $"it is {Units.Show(drop.Number("length_m"))}"
            );
            double worst = homesOf[site.Text("id")]
                .Select(home => LossOf(home, drop.Number("length_m")))
                .DefaultIfEmpty()
                .Max();
            verifier.Require(
                Math.Abs(site.Number("loss_db") - worst) < 0.011
                    && site.Flag("over_budget") == site.Number("loss_db") > prices.Optics.Budget,
                "a site states its worst loss",
                sites,
                site
            );
        }

        double LossOf(Row home, double dropMetres)
        {
            var way = points.TryGetValue(home.Text("point"), out var point) ? Trace(home, point, taken) : null;
            bool isFed =
                fed.TryGetValue(home.Text("splitter"), out var feeder)
                && way?.Source == feeder.Cabinet.Text("node")
                && way.Value.First == (home.Text("cabinet_cable"), home.Number("cabinet_module"))
                && home.Number("port") <= prices.SplitRatio
                && taken.Add((home.Text("splitter"), home.Number("port"), 0));
            if (!verifier.Require(isFed, "a home has a fibre of its own from a splitter's port", homes, home))
                return 0;
            verifier.Require(
                way!.Value.Metres <= prices.MaxDistance + 0.001,
                "no point is too far from its cabinet",
                homes,
                home
            );
            return prices.Optics.Loss(feeder.Metres + way.Value.Metres + dropMetres, feeder.Welds + way.Value.Welds);
        }
    }

    /// <summary>Follows a row's fibre from a facility back through the welds. Null if it is not there, or is taken.</summary>
    private (string Source, (string, double) First, double Metres, int Welds)? Trace(
        Row row,
        Row facility,
        HashSet<(string, double, double)> taken
    )
    {
        var module = (Cable: row.Text("cable"), Module: row.Number("module"));
        if (module.Cable.Length == 0)
            return (facility.Text("node"), module, 0, 0);
        if (!Has(module, "to_node", facility.Text("node")))
            return null;
        var (metres, welds) = (cables[module.Cable].Number("length_m"), 0);
        for (; welds <= cables.Count && weldedTo.TryGetValue(module, out var before); welds++)
            metres += cables[(module = before).Cable].Number("length_m");
        return
            row.Number("fibre") <= prices.FibresPerModule
            && taken.Add((module.Cable, module.Module, row.Number("fibre")))
            ? (cables[module.Cable].Text("from_node"), module, metres, welds)
            : null;
    }

    /// <summary>Whether a module is in use, in a cable with one end at a node.</summary>
    private bool Has((string Cable, double Module) module, string end, string node) =>
        cables.TryGetValue(module.Cable, out var cable)
        && cable.Text(end) == node
        && module.Module >= 1
        && module.Module <= cable.Number("modules_used");
}
