using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Turns an equipped layout into layers.</summary>
internal sealed class BackboneDrawing(BackboneInput region, Staged staged, Equipped equipped)
{
    private readonly Layout layout = equipped.Layout;
    private readonly EquipPlan plan = equipped.Plan.Solution;
    private readonly Traffic traffic = staged.Traffic;
    private readonly BackbonePrices prices = region.Prices;
    private readonly Connection[] signals = Array.ConvertAll(equipped.Layout.SlotOf, slot =>
        staged.Connections[Slots.CircuitOf(slot)]
    );
    private readonly TrenchPlan trenches = new(
        BackboneLayers.Trenches,
        region.Roads,
        Enumerable.Range(0, equipped.Layout.Dug.Length).Where(edge => equipped.Layout.Dug[edge]),
        equipped.Layout.Stops.Concat(equipped.Layout.Stretches.SelectMany(run => new[] { run.From, run.To }))
    );
    private readonly BackboneStyles styles = new(region.Prices.Technologies);
    private readonly int[] highestOnSpan = new int[equipped.Layout.Spans.Count];

    public IReadOnlyList<Layer> Layers(Findings findings)
    {
        var spans = Spans();
        var (shelters, closures) = SheltersAndClosures();
        Layer sites = Sites(),
            links = Links(),
            connections = Connections(spans);
        var cuts = Cuts(
            sites,
            new CutLosses(new Design("", [sites, links, spans, trenches.Layer, connections], BackboneSettings.Defaults))
        );
        region.Protection.Report(sites, findings);
        return
        [
            sites,
            shelters,
            closures,
            CommonLayers.ProblemsLayer(findings.Problems),
            links,
            cuts,
            spans,
            Cables(),
            trenches.Layer,
            connections,
        ];
    }

    private string Names(IEnumerable<int> technologies) =>
        string.Join(',', technologies.Select(t => prices.Technologies[t].Name));

    private Layer Spans()
    {
        var layer = new Layer(BackboneLayers.Spans with { Style = styles.Spans });
        var carried = layout
            .SpansOf.SelectMany(
                (spans, c) => spans.Select((span, i) => (span, Technology: plan.Technologies[c][i], signals[c].Gbps))
            )
            .ToLookup(hop => hop.span);
        foreach (var (span, run) in layout.Spans.Index())
        {
            string technologies = Names(carried[span].Select(hop => hop.Technology).Distinct().Order());
            highestOnSpan[span] = carried[span].Max(hop => hop.Technology);
            trenches.AddLine(
                layer,
                "SP",
                run,
                plan.Fibres[span],
                technologies,
                Names([highestOnSpan[span]]),
                Math.Round(carried[span].Sum(hop => hop.Gbps), 6)
            );
        }
        return layer;
    }

    private Layer Cables()
    {
        var layer = new Layer(BackboneLayers.Cables with { Style = styles.Cables });
        foreach (var (run, stretch) in layout.Stretches.Zip(layout.Problem.Stretches))
        {
            long left = stretch.Links.Sum(span => plan.Fibres[span]);
            bool isLeased = stretch.InPlace.IsLeased;
            int[] inPlace = isLeased ? [stretch.InPlace.Count] : region.Earlier.CablesOn(run.Edges[0]);
            foreach (
                int fibres in inPlace.Concat(
                    layout.Problem.Cables.SetFor(stretch.InPlace.ToLay(left)).Select(cable => cable.Fibres)
                )
            )
            {
                double cost = isLeased ? 0 : trenches.MetresOf(run) * prices.Cables.PriceOf(fibres)!.Value;
                trenches.AddLine(
                    layer,
                    "C",
                    run,
                    fibres,
                    Math.Clamp(left, 0, fibres),
                    Names([stretch.Links.Max(span => highestOnSpan[span])]),
                    isLeased,
                    Units.Cents(cost)
                );
                left -= fibres;
            }
        }
        return layer;
    }

    private (Layer, Layer) SheltersAndClosures()
    {
        Layer shelters = new(BackboneLayers.Shelters with { Style = styles.Shelters }),
            closures = new(BackboneLayers.Closures);
        HashSet<int> sheltered = [];
        foreach (var (stop, node) in layout.Stops.Index())
        {
            var equipment = plan.EquipmentAt[stop].Select(kind => prices.Offer(kind.From, kind.To)).ToList();
            string highest = Names(
                plan.EquipmentAt[stop].Select(kind => Math.Max(kind.From, kind.To)).OrderDescending().Take(1)
            );
            if ((equipment.Count > 0 || layout.Shelters.Contains(node)) && sheltered.Add(node))
                trenches.AddPoint(
                    shelters,
                    "SH",
                    node,
                    [
                        region.Shelters.NameAt(node),
                        string.Join(',', equipment.Select(BackbonePrices.Label)),
                        highest,
                        .. region.Shelters.Values(node, prices.Shelter, equipment.Sum(item => item.Cost)),
                    ]
                );
        }
        foreach (int node in layout.Splices.Except(sheltered).Order())
            trenches.AddPoint(closures, "CL", node, Units.Cents(prices.Closure));
        return (shelters, closures);
    }

    /// <summary>A radio site has a node of its own, off the graph.</summary>
    private Layer Sites()
    {
        var (hubs, hosts) = (
            traffic.Hubs.ToHashSet(),
            traffic.Links.ToDictionary(link => link.Guest.From, link => link.Host)
        );
        var hubOf = staged
            .Connections.Where(connection => !traffic.IsPairs)
            .ToLookup(connection => connection.From, connection => connection.To);
        string? HubOf(int site) => (
                !hosts.TryGetValue(site, out int host) ? hubOf[site]
                : hubs.Contains(host) ? [host]
                : hubOf[host]
            ).Select(hub => traffic.Sites[hub].Id).FirstOrDefault();
        double?[] asked = traffic.Asked();
        var outcomes = traffic.Sites.Select(
            (site, s) =>
                new SiteOutcome(
                    site,
                    hubs.Contains(s),
                    region.Reasons[s] is null
                        ? trenches.NodeId(hosts.ContainsKey(s) ? ~s : region.Roads.SiteNodes[s])
                        : null,
                    region.Reasons[s],
                    [asked[s], HubOf(s), null, null]
                )
        );
        return SitesLayer.Of(BackboneLayers.Sites, [.. outcomes]);
    }

    private Layer Links()
    {
        var layer = new Layer(BackboneLayers.Links);
        foreach (var ((guest, _, gbps), host) in traffic.Links)
        {
            var mast = region.Roads.PlaceOf(region.Roads.SiteNodes[host]);
            GeoPoint[] line = [traffic.Sites[guest].Place!.Value.Around(mast.X).Rounded(), mast];
            var (own, wired) = (traffic.Sites[guest].Id, traffic.Sites[host].Id);
            layer.Add(
                line,
                $"RL{layer.Rows.Count + 1}",
                trenches.NodeId(~guest),
                trenches.NodeId(region.Roads.SiteNodes[host]),
                $"{own},{wired}",
                own,
                wired,
                Math.Round(Geodesic.Length(line), 3),
                gbps,
                Units.Cents(prices.Radio.Cost)
            );
        }
        return layer;
    }

    private Layer Connections(Layer spans)
    {
        var layer = new Layer(BackboneLayers.Connections);
        foreach (var (c, (from, to, gbps, _)) in signals.Index())
        {
            var through = layout.SpansOf[c].Select(span => spans.Rows[span]).ToList();
            layer.Add(
                [],
                traffic.Sites[from].Id,
                traffic.Sites[to].Id,
                gbps,
                string.Join(',', through.Select(span => span.Text("id"))),
                Names(plan.Technologies[c]),
                Units.ToQuantity(plan.Delays[c]),
                Math.Round(through.Sum(span => span.Number("length_m")), 3),
                Slots.IsSpare(layout.SlotOf[c]) ? "spare" : "main"
            );
        }
        return layer;
    }

    /// <summary>Writes the losses onto the trenches and the sites too.</summary>
    private Layer Cuts(Layer sites, CutLosses losses)
    {
        var layer = new Layer(BackboneLayers.Cuts);
        foreach (var (site, exposed) in sites.Rows.Zip(losses.UnprotectedMetres))
            site.Set("protected", exposed is null ? null : exposed == 0).Set("unprotected_m", exposed);
        foreach (var (trench, loss) in trenches.Layer.Rows.Zip(losses.OfTrench))
        {
            trench.Set("cut_sites", (long)loss.Sites).Set("cut_gbps", Math.Round(loss.Gbps, 6));
            string names = string.Join(
                ", ",
                loss.Named.Select(site => site.Text("name") is { Length: > 0 } name ? name : site.Text("id"))
            );
            layer.Add(
                trench.Points,
                trench.Text("id"),
                trench.Text("id"),
                loss.Sites,
                trench["cut_gbps"],
                loss.Sites > loss.Named.Count ? $"{names} and {loss.Sites - loss.Named.Count:N0} more" : names,
                BackboneStyles.BandOf(loss.Sites)
            );
        }
        return layer;
    }
}
