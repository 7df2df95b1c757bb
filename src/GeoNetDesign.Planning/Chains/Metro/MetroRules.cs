using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>The rules of a metro network, tested on its layers: service, copper, diversity, covers and welds.</summary>
internal sealed class MetroRules
{
    private readonly Design design;
    private readonly Verifier verifier;
    private readonly MetroPrices prices;
    private readonly HashSet<string> exchanges;

    private MetroRules(Design design, Verifier verifier)
    {
        (this.design, this.verifier, prices) = (design, verifier, new MetroPrices(design.Settings));
        exchanges =
        [
            .. design[CommonLayers.Sites]
                .Rows.Where(site => site.Text("role") == "hub" && site.Flag("served"))
                .Select(site => site.Text("node")),
        ];
    }

    public static void Check(Design design, Verifier verifier)
    {
        var rules = new MetroRules(design, verifier);
        rules.CheckBuildings();
        rules.CheckStreets();
        rules.CheckCables();
        rules.CheckCovers();
        verifier.RequireHeld(
            design[MetroLayers.Routes],
            "fibres",
            design[MetroLayers.Covers],
            "every fibre lies in a cover"
        );
    }

    private void CheckBuildings()
    {
        Layer sites = design[CommonLayers.Sites],
            copper = design[MetroLayers.Copper],
            multiplexers = design[MetroLayers.Multiplexers];
        var (byId, copperOf) = (Verifier.ById(multiplexers), copper.By("site"));
        foreach (
            var site in sites.Rows.Where(site =>
                site.Flag("served") && (site.Text("street").Length > 0 || !exchanges.Contains(site.Text("node")))
            )
        )
        {
            if (
                !verifier.Require(
                    byId.TryGetValue(site.Text("multiplexer"), out var multiplexer)
                        && multiplexer.Text("street") == site.Text("street"),
                    "a building has a multiplexer in its street",
                    sites,
                    site
                )
            )
                continue;
            bool isHost = multiplexer!.Text("site") == site.Text("id");
            var cable = copperOf[site.Text("id")]
                .FirstOrDefault(each =>
                    each.Text("to_node") == multiplexer.Text("node") && each.Number("lines") == site.Number("lines")
                );
            verifier.Require(
                isHost || site.Text("speed") == "low",
                "a high-speed building holds its own multiplexer",
                sites,
                site
            );
            verifier.Require(
                (isHost ? multiplexer : cable) is { } end && Geodesic.Distance(end.Points[0], site.Points[0]) <= 2,
                "a building holds its multiplexer or has copper to it",
                sites,
                site
            );
        }
        foreach (var cable in copper.Rows)
            verifier.Require(
                cable.Number("length_m") <= prices.CopperReach + 0.001,
                "copper stays within its reach",
                copper,
                cable
            );

        // A large building holds several, so lines are counted by the building that holds them.
        var asked = sites.Rows.ToLookup(
            site => byId.GetValueOrDefault(site.Text("multiplexer"))?.Text("site"),
            site => site.Number("lines")
        );
        foreach (var held in multiplexers.By("site"))
            verifier.Require(
                asked[held.Key].Sum() <= held.Sum(multiplexer => multiplexer.Number("lines")),
                "multiplexers hold their lines",
                multiplexers,
                held.First()
            );
    }

    private void CheckStreets()
    {
        Layer streets = design[MetroLayers.Streets],
            routes = design[MetroLayers.Routes];
        var (trenches, routesOf, multiplexersOf) = (
            Verifier.ById(design[CommonLayers.Trenches]),
            routes.By("street"),
            design[MetroLayers.Multiplexers].By("street")
        );
        var drawn = design[MetroLayers.Unprotected].Rows.SelectMany(stretch => stretch.List("trenches")).ToHashSet();
        bool isVaultDiverse = design.Settings.Get(MetroSettings.Diversity) == "vault";
        foreach (var street in streets.Rows)
        {
            verifier.Require(
                street.Number("fibres") == MetroPrices.FibresInAPair * multiplexersOf[street.Text("id")].Count(),
                "each multiplexer sends a pair to each vault",
                streets,
                street
            );
            var pair = routesOf[street.Text("id")].ToList();
            if (!verifier.Require(pair.Count == 2, "a street has two routes", streets, street))
                continue;
            string[] ends = [street.Text("from_node"), street.Text("to_node")],
                own = street.List("trenches");
            foreach (var route in pair)
            {
                verifier.Require(
                    ends.Contains(route.Text("from_node")) && exchanges.Contains(route.Text("to_node")),
                    "a route runs from its street to an exchange",
                    routes,
                    route
                );
                verifier.Require(
                    !route.List("trenches").Intersect(own).Any(),
                    "a route keeps off its own street",
                    routes,
                    route
                );
                verifier.Require(
                    route.Number("fibres") >= street.Number("fibres"),
                    "a route carries its street's fibres",
                    routes,
                    route
                );
            }
            bool isOneSided = ends[0] != ends[1] && pair[0].Text("from_node") == pair[1].Text("from_node");
            string[] shared =
            [
                .. pair[0].List("trenches").Intersect(pair[1].List("trenches")),
                .. isOneSided ? own : [],
            ];
            double metres = shared.Sum(trench => trenches.GetValueOrDefault(trench)?.Number("length_m") ?? 0);
            verifier.Require(
                Math.Abs(metres - street.Number("unprotected_m")) < 0.01 && shared.All(drawn.Contains),
                "what routes share is declared and drawn",
                streets,
                street
            );
            if (isVaultDiverse)
            {
                var nodes = pair.ConvertAll(route =>
                    Verifier.Follow(route.Text("from_node"), route.List("trenches").Select(trenches.GetValueOrDefault))
                    ?? []
                );
                var onShared = shared
                    .Select(trenches.GetValueOrDefault)
                    .OfType<Row>()
                    .SelectMany(trench => new[] { trench.Text("from_node"), trench.Text("to_node") });
                verifier.Require(
                    nodes[0].Intersect(nodes[1]).Except(exchanges).Except(onShared).Count()
                        <= street.Number("shared_vaults"),
                    "routes share only the vaults declared",
                    streets,
                    street
                );
            }
        }
    }

    private void CheckCables()
    {
        var cables = design[MetroLayers.Cables];
        var (byId, incoming, coversOf) = (
            Verifier.ById(cables),
            cables.By("into"),
            design[MetroLayers.Covers].By("cable")
        );
        var vaults = design[MetroLayers.Vaults].By("node");
        foreach (var cable in cables.Rows)
        {
            bool goesOn = byId.TryGetValue(cable.Text("into"), out var next)
                ? next.Text("from_node") == cable.Text("to_node")
                : exchanges.Contains(cable.Text("to_node"));
            verifier.Require(goesOn, "a cable runs into the next one or an exchange", cables, cable);
            verifier.Require(
                vaults[cable.Text("from_node")].Count() == 1,
                "a cable starts at one vault",
                cables,
                cable
            );
            double fibres =
                cable.Number("new_fibres") + incoming[cable.Text("id")].Sum(each => each.Number("fibres_used"));
            verifier.Require(
                cable.Number("fibres_used") == fibres
                    && coversOf[cable.Text("id")].Sum(cover => cover.Number("fibres_used")) == fibres,
                "a cable's covers hold all that enters it",
                cables,
                cable
            );
        }
    }

    private void CheckCovers()
    {
        Layer covers = design[MetroLayers.Covers],
            vaults = design[MetroLayers.Vaults];
        var (byId, incoming, cables) = (
            Verifier.ById(covers),
            covers.By("into"),
            Verifier.ById(design[MetroLayers.Cables])
        );
        Dictionary<string, double> weldedAt = [];
        foreach (var cover in covers.Rows)
        {
            string? onward = byId.GetValueOrDefault(cover.Text("into"))?.Text("cable");
            verifier.Require(
                (onward ?? "") == cables.GetValueOrDefault(cover.Text("cable"))?.Text("into"),
                "a cover goes on whole in the next cable",
                covers,
                cover
            );
            var before = incoming[cover.Text("id")].ToList();
            bool holds =
                before.Sum(each => each.Number("fibres")) <= cover.Number("fibres")
                && before.Sum(each => each.Number("fibres_used")) <= cover.Number("fibres_used");
            verifier.Require(holds, "a cover holds the full capacity of those welded into it", covers, cover);
            weldedAt[cover.Text("from_node")] =
                weldedAt.GetValueOrDefault(cover.Text("from_node"))
                + before.Select(each => each.Number("fibres")).Where(fibres => fibres < cover.Number("fibres")).Sum();
        }
        var listed = design[MetroLayers.Welds].By("vault");
        foreach (var vault in vaults.Rows)
        {
            double welded = weldedAt.GetValueOrDefault(vault.Text("node"));
            verifier.Require(
                vault.Number("welds") == welded
                    && listed[vault.Text("id")].Sum(weld => weld.Number("fibres")) == welded,
                "a vault lists its welds",
                vaults,
                vault
            );
        }
    }
}
