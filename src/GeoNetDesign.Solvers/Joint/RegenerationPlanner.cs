using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Given the edges that some signals take together from their last stop to their end, chooses where they regenerate and
/// in which technologies, at the least added cost within the reach and the delay limit. It is dynamic programming along
/// the edges, over labels of cost and delay.
/// </summary>
internal sealed class RegenerationPlanner(BackboneState state)
{
    // On a path of so few edges, every node is tried as a place for a shelter.
    private const int FewEdges = 10;

    // What a bias divides the price of equipment by.
    private const int FreeNodeDivisor = 100;
    private const int FavouredTechnologyDivisor = 8;

    private const int WorkPerPlan = 40;
    private const int WorkPerLabel = 2;
    private const int NoLabel = -1;
    private const int NotStarted = -1;

    private readonly JointBackboneProblem problem = state.Problem;
    private readonly Catalogue catalogue = state.Problem.Catalogue;
    private readonly List<Label> labels = [];

    // By node, the last scan that passed it. This finds loops without clearing anything.
    private readonly int[] lastScanAt = new int[state.Problem.Graph.NodeCount];
    private int scan;

    // The present task. Edge i leads from node i to node i + 1, and a stop is a position among the nodes.
    private readonly List<int> nodes = [];
    private int[] edges = [];
    private int[] stops = [];
    private PriceBias bias;

    // By stop and technology, the labels that no other beats in both cost and delay.
    private List<int>?[,] fronts = new List<int>?[0, 0];

    /// <summary>Completes the paths of a bundle. False, with nothing changed, if no choice keeps the rules.</summary>
    /// <param name="bundle">Slots with the same last stop and end.</param>
    /// <param name="edges">From that stop on. Any beyond the first visit to the end are ignored.</param>
    /// <param name="proposed">Nodes where a new shelter may be considered.</param>
    /// <param name="bias">Changes the prices.</param>
    public bool TryComplete(IReadOnlyList<int> bundle, int[] edges, IReadOnlyCollection<int> proposed, PriceBias bias)
    {
        state.UpdateCables();
        this.edges = edges;
        this.bias = bias;
        ListNodes(state.LastStop(bundle[0]), state.CircuitOf(bundle[0]).To);
        stops = [.. Enumerable.Range(0, nodes.Count).Where(position => MayStopAt(position, proposed))];

        int cheapest = FindCheapestLabel(bundle);
        return cheapest != NoLabel && TryAppend(bundle, LegsUpTo(cheapest));
    }

    private void ListNodes(int start, int end)
    {
        nodes.Clear();
        nodes.Add(start);
        for (int i = 0; nodes[i] != end; i++)
            nodes.Add(problem.Graph.Edges[edges[i]].Other(nodes[i]));
    }

    private bool MayStopAt(int position, IReadOnlyCollection<int> proposed)
    {
        int node = nodes[position];
        if (position == 0 || position == nodes.Count - 1 || state.Nodes.HasShelter(node))
            return true;
        if (!problem.AllowsShelter(node))
            return false;
        return edges.Length <= FewEdges || node == bias.FreeNode || proposed.Contains(node);
    }

    private int FindCheapestLabel(IReadOnlyList<int> bundle)
    {
        labels.Clear();
        fronts = new List<int>?[stops.Length, catalogue.Technologies];
        var arrivals = ArrivalsOf(bundle);
        for (int technology = 0; technology < catalogue.Technologies; technology++)
            Offer(FirstLabel(arrivals, technology));

        long load = state.LoadOf(bundle);
        int lastStop = stops.Length - 1;
        for (int from = 0; from < lastStop; from++)
            ScanSpansFrom(from, load);

        state.Work += WorkPerPlan + nodes.Count + WorkPerLabel * labels.Count;
        return fronts[lastStop, 0]?.MinBy(label => labels[label].Cost) ?? NoLabel;
    }

    private List<Arrival> ArrivalsOf(IReadOnlyList<int> bundle)
    {
        var byTechnology = bundle.GroupBy(slot => state.Paths[slot] is [.., var last] ? last.Technology : NotStarted);
        return [.. byTechnology.Select(slots => new Arrival(slots.Key, slots.Max(state.DelayOf)))];
    }

    /// <summary>Takes all signals of the bundle into one technology at the first stop.</summary>
    private Label FirstLabel(List<Arrival> arrivals, int technology)
    {
        List<int> kinds = [];
        long delay = long.MinValue;
        foreach (var arrival in arrivals)
        {
            bool startsHere = arrival.Technology == NotStarted;
            int from = startsHere ? 0 : arrival.Technology;
            delay = Math.Max(delay, arrival.Delay + catalogue.DelayOfPassing(from, technology, startsHere));
            int kind = catalogue.Kind(from, technology);
            if (Catalogue.NeedsEquipment(from, technology, startsHere) && !kinds.Contains(kind))
                kinds.Add(kind);
        }

        long cost = kinds.Count > 0 ? ShelterPrice(nodes[0]) : 0;
        foreach (int kind in kinds)
            cost += EquipmentPrice(nodes[0], kind);
        return new Label(cost, delay, Stop: 0, technology, Previous: NoLabel);
    }

    /// <summary>Tries a span to each later stop, until one would pass a node twice or be beyond the reach.</summary>
    private void ScanSpansFrom(int from, long load)
    {
        scan++;
        lastScanAt[nodes[stops[from]]] = scan;
        long length = 0;
        ulong spanKey = 0;
        for (int to = from + 1; to < stops.Length; to++)
        {
            for (int i = stops[to - 1]; i < stops[to]; i++)
            {
                if (lastScanAt[nodes[i + 1]] == scan)
                    return;
                lastScanAt[nodes[i + 1]] = scan;
                length += problem.Graph.Edges[edges[i]].Length;
                spanKey += Leg.KeyOfEdge(edges[i]);
            }
            if (length > problem.Reach)
                return;
            TrySpan(from, to, spanKey, load);
        }
    }

    private void TrySpan(int from, int to, ulong spanKey, long load)
    {
        var spanEdges = edges.AsSpan(stops[from]..stops[to]);
        long pricedFibres = 0;
        long cablePrice = 0;
        for (int technology = 0; technology < catalogue.Technologies; technology++)
        {
            if (fronts[from, technology] is not { } starts)
                continue;

            // Technologies often add the same number of fibres, which is then priced once.
            long fibres = state.AddedFibres(spanKey, technology, load);
            if (fibres != pricedFibres)
            {
                pricedFibres = fibres;
                cablePrice = fibres == 0 ? 0 : state.PriceOfFibres(spanKey, spanEdges, fibres);
            }
            ExtendLabels(starts, technology, to, cablePrice);
        }
    }

    /// <summary>Takes labels through a stop, into each technology that may leave it.</summary>
    private void ExtendLabels(List<int> starts, int arriving, int stop, long cablePrice)
    {
        int node = nodes[stops[stop]];
        bool isEnd = stop == stops.Length - 1;
        int choices = isEnd ? 1 : catalogue.Technologies;
        for (int leaving = 0; leaving < choices; leaving++)
        {
            long price = cablePrice;
            if (Catalogue.NeedsEquipment(arriving, leaving, isEnd))
                price += ShelterPrice(node) + EquipmentPrice(node, catalogue.Kind(arriving, leaving));
            long delay = catalogue.DelayOfPassing(arriving, leaving, isEnd);
            foreach (int start in starts)
                Offer(new Label(labels[start].Cost + price, labels[start].Delay + delay, stop, leaving, start));
        }
    }

    private long ShelterPrice(int node)
    {
        long price = state.Nodes.PriceOfShelter(node);
        return node == bias.FreeNode && price < BackboneState.Barred ? 0 : price;
    }

    private long EquipmentPrice(int node, int kind)
    {
        long price = state.Nodes.PriceOfEquipment(node, kind);
        if (node == bias.FreeNode)
            return price / FreeNodeDivisor;
        var sides = catalogue.Sides(kind);
        bool isFavoured = sides.From == bias.FavouredTechnology || sides.To == bias.FavouredTechnology;
        return isFavoured ? price / FavouredTechnologyDivisor : price;
    }

    /// <summary>Keeps a label unless it breaks a rule or is dominated, and drops those that it dominates.</summary>
    private void Offer(Label label)
    {
        if (label.Cost >= BackboneState.Barred || !problem.AllowsDelay(label.Delay))
            return;
        ref var front = ref fronts[label.Stop, label.Technology];
        front ??= [];
        for (int i = front.Count - 1; i >= 0; i--)
        {
            var known = labels[front[i]];
            if (known.Dominates(label))
                return;
            if (label.Dominates(known))
                front.RemoveAt(i);
        }
        front.Add(labels.Count);
        labels.Add(label);
    }

    private List<Leg> LegsUpTo(int lastLabel)
    {
        List<Leg> legs = [];
        for (var label = labels[lastLabel]; label.Previous != NoLabel; label = labels[label.Previous])
        {
            var previous = labels[label.Previous];
            int from = stops[previous.Stop];
            int to = stops[label.Stop];
            legs.Add(new Leg(new Run(nodes[from], nodes[to], edges[from..to]), previous.Technology));
        }
        legs.Reverse();
        return legs;
    }

    private bool TryAppend(IReadOnlyList<int> bundle, List<Leg> legs)
    {
        int checkpoint = state.Checkpoint();
        foreach (int slot in bundle)
            state.Replace(slot, [.. state.Paths[slot], .. legs]);

        // Spans are priced one at a time, so a path that passes a lease twice may still overfill it.
        if (state.IsWithinLeases)
            return true;
        state.Undo(checkpoint);
        return false;
    }

    /// <summary>A technology in which signals reach the first stop, and the longest delay among them.</summary>
    private readonly record struct Arrival(int Technology, long Delay);

    /// <summary>Light that leaves a stop in a technology, and the label at the stop before.</summary>
    private readonly record struct Label(long Cost, long Delay, int Stop, int Technology, int Previous)
    {
        public bool Dominates(Label other) => Cost <= other.Cost && Delay <= other.Delay;
    }
}
