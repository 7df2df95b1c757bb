namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The second half of a move of <see cref="SpanAnnealing"/>. It gives a stop that was cut off its cheapest path back
/// to its group, by the exact path search. All that still stands is free.
/// </summary>
internal sealed class SpanRepair
{
    private readonly RelayProblem problem;
    private readonly SpanForest forest;
    private readonly RelayPathSearch search;

    // The delegate is made once, and reads the stop that is being rejoined from a field.
    private readonly Func<int, FreeShelterRole> standingAt;
    private SpanStop rejoining = null!;

    public SpanRepair(RelayProblem problem, SpanForest forest)
    {
        this.problem = problem;
        this.forest = forest;
        search = new RelayPathSearch(problem.Graph, problem.Reach, forest.EdgePrices, forest.ShelterPrices);
        standingAt = StandingAt;
    }

    /// <summary>The labels settled so far.</summary>
    public long Work { get; private set; }

    /// <summary>Returns false if there is no path at that cost.</summary>
    /// <param name="stop">The stop that is cut off.</param>
    /// <param name="mostCost">The most that its path may add.</param>
    /// <param name="freeSite">The search takes a shelter here to be free, so that new sites get tried.</param>
    /// <param name="barredSite">The search may not put a new shelter here.</param>
    public bool TryRejoin(SpanStop stop, long mostCost, int? freeSite, int? barredSite)
    {
        rejoining = stop;
        var beforeFreeing = OverridePrice(freeSite, 0);
        var beforeBarring = OverridePrice(barredSite, RelayProblem.NoShelter);
        var path = search.ToNodeOrShelter(stop.Node, forest.Roots[stop.Group].Node, standingAt, mostCost);
        Restore(beforeBarring);
        Restore(beforeFreeing);

        Work += search.LabelsSettled;
        if (path is null)
            return false;
        LinkAlong(stop, path);
        return true;
    }

    /// <summary>Changes a shelter's price, unless it is free or not allowed. Returns what to restore.</summary>
    private SavedPrice? OverridePrice(int? site, long price)
    {
        if (site is not { } node || !problem.AllowsShelter(node) || forest.ShelterPrices[node] == 0)
            return null;
        var saved = new SavedPrice(node, forest.ShelterPrices[node]);
        forest.ShelterPrices[node] = price;
        return saved;
    }

    private void Restore(SavedPrice? saved)
    {
        if (saved is not null)
            forest.ShelterPrices[saved.Value.Node] = saved.Value.Price;
    }

    private void LinkAlong(SpanStop stop, RelayPath path)
    {
        int group = stop.Group;
        int spanStart = 0;
        for (int i = 0; i < path.Shelters.Length; i++)
        {
            var shelter = forest.GetOrAddShelter(group, path.Shelters[i]);
            int spanEnd = path.EdgesBefore[i];
            forest.Link(stop, shelter, path.Edges[spanStart..spanEnd]);
            stop = shelter;
            spanStart = spanEnd;
        }
        var root = forest.Roots[group];
        var last = path.End == root.Node ? root : forest.GetOrAddShelter(group, path.End);
        forest.Link(stop, last, path.Edges[spanStart..]);
    }

    /// <summary>
    /// A shelter of the stop's own group takes its signals on, unless that shelter's signals come to the stop, which
    /// would make a cycle.
    /// </summary>
    private FreeShelterRole StandingAt(int node)
    {
        var stop = forest.FindShelter(rejoining.Group, node);
        if (stop is null || !stop.IsOpen)
            return FreeShelterRole.Usable;
        while (stop.Next is not null)
            stop = stop.Next;
        return stop == rejoining ? FreeShelterRole.Barred : FreeShelterRole.Goal;
    }

    private readonly record struct SavedPrice(int Node, long Price);
}
