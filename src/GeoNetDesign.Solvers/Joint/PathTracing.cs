using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>Turns the route stage's network into paths, all in the first technology and without spares.</summary>
internal static class PathTracing
{
    /// <summary>The paths by slot. All that run between the same two stops take the same edges.</summary>
    public static Leg[][] Trace(Circuit[] circuits, LightPaths network, PathPreference preference)
    {
        var spansOfCircuit = Array.ConvertAll(circuits, circuit => TraceSpans(circuit, network, preference));
        List<Pair> distinctSpans = [.. spansOfCircuit.SelectMany(spans => spans).DistinctBy(LowerEndFirst)];

        Dictionary<Pair, Leg> legs = [];
        foreach (var (span, edges) in distinctSpans.Zip(network.EdgesOf(distinctSpans)))
            legs.Add(span, new Leg(new Run(span.From, span.To, edges), technology: 0));

        var paths = new Leg[PathSlots.CountFor(circuits.Length)][];
        for (int circuit = 0; circuit < circuits.Length; circuit++)
        {
            paths[PathSlots.Main(circuit)] = Array.ConvertAll(spansOfCircuit[circuit], span =>
                GetOrReverse(legs, span)
            );
            paths[PathSlots.Spare(circuit)] = [];
        }
        return paths;
    }

    private static Pair[] TraceSpans(Circuit circuit, LightPaths network, PathPreference preference)
    {
        var stops = network.Trace(new Pair(circuit.From, circuit.To), preference)!.Value.Stops;
        return [.. stops.Zip(stops.Skip(1), (from, to) => new Pair(from, to))];
    }

    private static Pair LowerEndFirst(Pair span) => new(Math.Min(span.From, span.To), Math.Max(span.From, span.To));

    private static Leg GetOrReverse(Dictionary<Pair, Leg> legs, Pair span)
    {
        if (legs.TryGetValue(span, out var known))
            return known;
        var opposite = legs[new Pair(span.To, span.From)].Run;
        var reversed = new Leg(new Run(span.From, span.To, [.. opposite.Edges.Reverse()]), technology: 0);
        legs[span] = reversed;
        return reversed;
    }
}
