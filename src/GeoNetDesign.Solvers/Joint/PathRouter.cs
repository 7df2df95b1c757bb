using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Completes the paths of a bundle, which is some slots with the same last stop and the same end, at about what they
/// would add to the state's cost. A path keeps out of its partner's trenches. A method that fails changes no path.
/// </summary>
internal sealed class PathRouter
{
    private const int MostOnwardPathsTried = 6;
    private const int WorkPerLabel = 2;

    // A late signal tries again with each regeneration dearer by so many times the price of a reach of new trench.
    private static readonly double[] RegenerationPenalties = [0, 0.1, 1, 1000];

    private readonly BackboneState state;
    private readonly JointBackboneProblem problem;
    private readonly RegenerationPlanner planner;
    private readonly int[] leasedEdges;

    // The local search reads the state's own prices, which are changed for it and then restored.
    private readonly RelayPathSearch localSearch;
    private readonly RelayPathSearch fullSearch;
    private readonly List<SavedPrice> savedPrices = [];

    public PathRouter(BackboneState state)
    {
        this.state = state;
        problem = state.Problem;
        planner = new RegenerationPlanner(state);
        Prices = new FullSearchPrices(state);
        Unavoidable = new UnavoidableEdges(problem);

        var graph = problem.Graph;
        leasedEdges = [.. Enumerable.Range(0, graph.Edges.Length).Where(edge => problem.InPlaceOn(edge).IsLeased)];
        localSearch = new RelayPathSearch(graph, problem.Reach, state.Trenches.SearchPrices, state.Nodes.SearchPrices);
        fullSearch = new RelayPathSearch(graph, problem.Reach, Prices.Edges, Prices.Shelters);
    }

    /// <summary>Which leases a search is kept from.</summary>
    private enum BarredLeases
    {
        /// <summary>Those with too few strands even if they were empty.</summary>
        TooSmall,

        /// <summary>Also those without enough free strands for the first technology.</summary>
        TooSmallOrFull,
    }

    public FullSearchPrices Prices { get; }

    public UnavoidableEdges Unavoidable { get; }

    /// <summary>Completes a slot's path along the edges of another.</summary>
    public bool TryFollow(int slot, Leg[] path)
    {
        int[] stops = Array.ConvertAll(path, leg => leg.Run.To);
        return planner.TryComplete([slot], [.. Leg.EdgesOf(path)], stops, PriceBias.None);
    }

    /// <summary>Takes the cheapest path to a shelter from which other signals to the end can be followed.</summary>
    public bool TryJoin(IReadOnlyList<int> bundle, Exclusion exclusion, PriceBias bias, long mostCost)
    {
        state.UpdateCables();
        int start = state.LastStop(bundle[0]);
        int end = state.CircuitOf(bundle[0]).To;
        int[]? onward = null;

        SteerLocalSearch(bundle, exclusion, bias);
        var path = localSearch.ToNodeOrShelter(start, end, StandingAt, Math.Min(mostCost, BackboneState.Barred - 1));
        RestorePrices();
        state.Work += WorkPerLabel * localSearch.LabelsSettled + leasedEdges.Length;
        return path is not null && planner.TryComplete(bundle, [.. path.Edges, .. onward ?? []], path.Shelters, bias);

        // The search ends at the first goal, so the onward edges found last are that goal's.
        FreeShelterRole StandingAt(int node)
        {
            if (node == start && bias.HasFreeNode)
                return FreeShelterRole.Usable;
            onward = FindOnwardEdges(node, end);
            return onward is null ? FreeShelterRole.Usable : FreeShelterRole.Goal;
        }
    }

    /// <summary>Searches the full path, with each edge at what the bundle's fibres would add, and some noise.</summary>
    public bool TryRoute(
        IReadOnlyList<int> bundle,
        Exclusion exclusion,
        PriceBias bias,
        SeededRandom? noise = null,
        IEnumerable<int>? alsoBarred = null
    )
    {
        // A full lease may still have room inside its fibres, which only the planner can tell, so it is tried first.
        BarredLeases[] rounds =
            leasedEdges.Length > 0 ? [BarredLeases.TooSmall, BarredLeases.TooSmallOrFull] : [BarredLeases.TooSmall];
        foreach (var leases in rounds)
        {
            foreach (double penalty in RegenerationPenalties)
            {
                Prices.Reset(bundle, bias, noise);
                Prices.Bar(BarredEdges(bundle, exclusion, leases).Concat(alsoBarred ?? []));
                SteerShelters(Prices.Shelters, exclusion, bias);
                if (penalty > 0)
                    Prices.PenaliseRegenerations(penalty);

                var path = SearchFullPath(bundle[0]);
                if (path is null)
                    return false;
                if (planner.TryComplete(bundle, path.Edges, path.Shelters, bias))
                    return true;
            }
        }
        return false;
    }

    /// <summary>The edges that one slot's path cannot take.</summary>
    public IEnumerable<int> BarredEdges(int slot) => BarredEdges([slot], Exclusion.None, BarredLeases.TooSmall);

    private RelayPath? SearchFullPath(int slot)
    {
        int end = state.CircuitOf(slot).To;
        var path = fullSearch.ToNodeOrShelter(
            state.LastStop(slot),
            end,
            _ => FreeShelterRole.Usable,
            BackboneState.Barred - 1
        );
        state.Work += WorkPerLabel * fullSearch.LabelsSettled;
        return path;
    }

    private IEnumerable<int> BarredEdges(IReadOnlyList<int> bundle, Exclusion exclusion, BarredLeases leases)
    {
        var withPartner = bundle.Where(slot => state.Paths[PathSlots.Partner(slot)].Length > 0);
        var barred = withPartner.SelectMany(PartnersOwnEdges).Concat(LeasesWithoutRoom(state.LoadOf(bundle), leases));
        return exclusion.HasEdge ? barred.Append(exclusion.Edge) : barred;
    }

    private IEnumerable<int> PartnersOwnEdges(int slot) =>
        Leg.EdgesOf(state.Paths[PathSlots.Partner(slot)]).Except(Unavoidable.For(PathSlots.CircuitOf(slot)));

    private IEnumerable<int> LeasesWithoutRoom(long load, BarredLeases leases)
    {
        long fewestFibres = problem.Catalogue.FewestFibresFor(load);
        long plainFibres = problem.Catalogue.FibresFor(load, technology: 0);
        foreach (int edge in leasedEdges)
        {
            bool isTooSmall = fewestFibres > problem.InPlaceOn(edge).Count;
            if (
                isTooSmall || (leases == BarredLeases.TooSmallOrFull && state.Trenches.WouldOverfill(edge, plainFibres))
            )
                yield return edge;
        }
    }

    /// <summary>Changes only the prices of shelters that are yet to be opened.</summary>
    private static void SteerShelters(long[] prices, Exclusion exclusion, PriceBias bias)
    {
        if (bias.HasFreeNode && prices[bias.FreeNode] > 0)
            prices[bias.FreeNode] = 0;
        if (exclusion.HasNode && prices[exclusion.Node] > 0)
            prices[exclusion.Node] = EquipProblem.NoShelter;
    }

    private void SteerLocalSearch(IReadOnlyList<int> bundle, Exclusion exclusion, PriceBias bias)
    {
        long[] edgePrices = state.Trenches.SearchPrices;
        foreach (int edge in BarredEdges(bundle, exclusion, BarredLeases.TooSmall))
        {
            SavePrice(edgePrices, edge);
            edgePrices[edge] = BackboneState.Barred;
            state.Work++;
        }

        long[] shelterPrices = state.Nodes.SearchPrices;
        if (bias.HasFreeNode)
            SavePrice(shelterPrices, bias.FreeNode);
        if (exclusion.HasNode)
            SavePrice(shelterPrices, exclusion.Node);
        SteerShelters(shelterPrices, exclusion, bias);
    }

    private void SavePrice(long[] prices, int index) => savedPrices.Add(new SavedPrice(prices, index, prices[index]));

    /// <summary>Goes backwards, since a price may have been saved twice.</summary>
    private void RestorePrices()
    {
        for (int i = savedPrices.Count - 1; i >= 0; i--)
        {
            var saved = savedPrices[i];
            saved.Prices[saved.Index] = saved.Price;
        }
        savedPrices.Clear();
    }

    /// <summary>
    /// The edges by which some signal goes on from a shelter to an end, none of them barred, or null.
    /// </summary>
    private int[]? FindOnwardEdges(int node, int end)
    {
        int tried = 0;
        foreach (var span in state.SpansAt(node))
        {
            int[]? edges = OnwardEdgesOfFirstUser(span, node, end);
            if (edges is null)
                continue;
            state.Work += edges.Length;
            if (!Array.Exists(edges, edge => state.Trenches.SearchPrices[edge] == BackboneState.Barred))
                return edges;
            tried++;
            if (tried == MostOnwardPathsTried)
                break;
        }
        return null;
    }

    private int[]? OnwardEdgesOfFirstUser(LoadedSpan span, int node, int end)
    {
        foreach (int slot in span.Users)
        {
            state.Work++;
            if (state.CircuitOf(slot).To != end || !state.IsComplete(slot))
                continue;
            var path = state.Paths[slot];
            int firstLeg = Array.FindLastIndex(path, leg => leg.Run.From == node);
            if (firstLeg >= 0)
                return [.. Leg.EdgesOf(path.Skip(firstLeg))];
        }
        return null;
    }

    private readonly record struct SavedPrice(long[] Prices, int Index, long Price);
}
