using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Chains.Backbone.Stages;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains.Backbone.Building;

/// <summary>Turns an equipped layout into a network. A signal is one route of a circuit, main or spare.</summary>
internal sealed class BackboneNetworkBuilder
{
    private readonly BackboneInput input;
    private readonly BackboneCatalogue catalogue;
    private readonly Traffic traffic;
    private readonly BackboneLayout layout;
    private readonly EquipPlan plan;
    private readonly TrenchPlan trenches;
    private readonly TrafficFlow[] flowOfSignal;
    private readonly ILookup<int, Hop> hopsOnSpan;
    private readonly List<int> highestOnSpan = [];

    private readonly List<OpticalSpan> spans = [];
    private readonly List<Shelter> shelters = [];
    private readonly List<SpliceClosure> closures = [];
    private readonly List<BackboneCable> cables = [];

    private BackboneNetworkBuilder(BackboneInput input, StagedBackbone staged, EquippedLayout equipped)
    {
        this.input = input;
        catalogue = input.Catalogue;
        traffic = staged.Traffic;
        layout = equipped.Layout;
        plan = equipped.Plan.Solution;
        trenches = PlanTrenches();
        flowOfSignal = Array.ConvertAll(layout.SlotOfSignal, slot => staged.Flows[PathSlots.CircuitOf(slot)]);
        hopsOnSpan = ListHops().ToLookup(hop => hop.Span);
    }

    public static BackboneNetwork Build(BackboneInput input, StagedBackbone staged, EquippedLayout equipped)
    {
        // Nodes are numbered as they are first used, so the order of these steps shows in the ids.
        var builder = new BackboneNetworkBuilder(input, staged, equipped);
        var siteBuilder = new SiteBuilder(input, staged, builder.trenches);
        builder.AddSpans();
        builder.AddSheltersAndClosures();
        var sites = siteBuilder.BuildSites();
        var radioLinks = siteBuilder.BuildRadioLinks();
        builder.AddCables();

        return new BackboneNetwork
        {
            Trenches = builder.trenches.Trenches,
            Spans = builder.spans,
            Shelters = builder.shelters,
            Closures = builder.closures,
            Sites = sites,
            RadioLinks = radioLinks,
            Cables = builder.cables,
            Connections = [.. builder.flowOfSignal.Select(builder.BuildConnection)],
        };
    }

    private string NameOf(int technology) => catalogue.Technologies[technology].Name;

    private TrenchPlan PlanTrenches()
    {
        var dug = Enumerable.Range(0, layout.IsEdgeUsed.Length).Where(edge => layout.IsEdgeUsed[edge]);
        var cableEnds = layout.Stretches.SelectMany(run => new[] { run.From, run.To });
        return new TrenchPlan(input.Roads, dug, layout.Stops.Concat(cableEnds), input.Predecessor);
    }

    private IEnumerable<Hop> ListHops()
    {
        foreach (var (signal, flow) in flowOfSignal.Index())
        {
            foreach (var (span, technology) in layout.SpansOfSignal[signal].Zip(plan.Technologies[signal]))
                yield return new Hop(span, technology, flow.Gbps);
        }
    }

    private void AddSpans()
    {
        foreach (var (position, run) in layout.Spans.Index())
        {
            var hops = hopsOnSpan[position];
            int[] technologies = [.. hops.Select(hop => hop.Technology).Distinct().Order()];
            highestOnSpan.Add(technologies[^1]);
            var span = new OpticalSpan
            {
                FibresUsed = plan.Fibres[position],
                Technologies = Array.ConvertAll(technologies, NameOf),
                Technology = NameOf(technologies[^1]),
                Gbps = Math.Round(hops.Sum(hop => hop.Gbps), Traffic.GbpsDecimals),
            };
            trenches.AddRoute(spans, "SP", run, span);
        }
    }

    private void AddSheltersAndClosures()
    {
        HashSet<int> sheltered = [];
        foreach (var (stop, node) in layout.Stops.Index())
        {
            if (plan.EquipmentAt[stop].Length == 0 && !layout.Shelters.Contains(node))
                continue;
            AddShelter(stop, node);
            sheltered.Add(node);
        }

        var closure = new SpliceClosure { Cost = Units.RoundToCents(catalogue.ClosureCost) };
        foreach (int node in layout.Splices.Except(sheltered).Order())
            trenches.AddAtNode(closures, "CL", node, closure);
    }

    private void AddShelter(int stop, int node)
    {
        var kinds = plan.EquipmentAt[stop];
        var offers = Array.ConvertAll(kinds, kind => catalogue.OfferBetween(kind.From, kind.To));
        var shelter = new Shelter
        {
            Equipment = Array.ConvertAll(offers, offer => offer.Type),
            Technology = kinds.Length > 0 ? NameOf(kinds.Max(kind => Math.Max(kind.From, kind.To))) : "",
        };
        var housed = input.Shelters.House(shelter, node, catalogue.ShelterCost, offers.Sum(offer => offer.Cost));
        trenches.AddAtNode(shelters, "SH", node, housed);
    }

    private void AddCables()
    {
        foreach (var (run, stretch) in layout.Stretches.Zip(layout.Problem.Stretches))
            AddCables(run, stretch);
    }

    /// <summary>Each cable of a stretch is filled before the next is used.</summary>
    private void AddCables(Run run, Stretch stretch)
    {
        bool isLeased = stretch.InPlace.IsLeased;
        string technology = NameOf(stretch.Links.Max(span => highestOnSpan[span]));
        long fibresLeft = stretch.Links.Sum(span => plan.Fibres[span]);
        foreach (int fibres in ListCableSizes(run, stretch, fibresLeft))
        {
            double cost = isLeased ? 0 : trenches.MetresOf(run) * catalogue.Cables.PriceOf(fibres)!.Value;
            var cable = new BackboneCable
            {
                Fibres = fibres,
                FibresUsed = Math.Clamp(fibresLeft, 0, fibres),
                Technology = technology,
                IsLeased = isLeased,
                Cost = Units.RoundToCents(cost),
            };
            trenches.AddRoute(cables, "C", run, cable, earlier => earlier.Fibres == fibres);
            fibresLeft -= fibres;
        }
    }

    /// <summary>Those that are in place come first, and then the cheapest set that holds the rest.</summary>
    private int[] ListCableSizes(Run run, Stretch stretch, long fibresNeeded)
    {
        int[] inPlace = stretch.InPlace.IsLeased ? [stretch.InPlace.Count] : input.Earlier.CablesOn(run.Edges[0]);
        var laid = layout.Problem.Cables.SetFor(stretch.InPlace.ToLay(fibresNeeded));
        return [.. inPlace, .. laid.Select(cable => cable.Fibres)];
    }

    private Connection BuildConnection(TrafficFlow flow, int signal)
    {
        var followed = Array.ConvertAll(layout.SpansOfSignal[signal], span => spans[span]);
        return new Connection
        {
            FromSiteId = traffic.Sites[flow.From].Id,
            ToSiteId = traffic.Sites[flow.To].Id,
            Gbps = flow.Gbps,
            SpanIds = Array.ConvertAll(followed, span => span.Id),
            Technologies = Array.ConvertAll(plan.Technologies[signal], NameOf),
            Delay = Units.FromQuantityUnits(plan.Delays[signal]),
            Metres = Math.Round(followed.Sum(span => span.Metres), 3),
            Role = PathSlots.IsSpare(layout.SlotOfSignal[signal]) ? ConnectionRole.Spare : ConnectionRole.Main,
        };
    }

    /// <summary>One signal on one span.</summary>
    private readonly record struct Hop(int Span, int Technology, double Gbps);
}
