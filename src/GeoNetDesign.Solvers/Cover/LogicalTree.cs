using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Routes as a tree in which no cover ever has to be split. They share a cable only where all their onward way is the
/// same, so a vault or a street stands once for each such way. Routes can be added and taken out.
/// </summary>
/// <param name="graph">The streets.</param>
/// <param name="smallestCover">The step in which capacity is reckoned.</param>
internal sealed class LogicalTree(Graph graph, int smallestCover)
{
    private readonly List<VaultCopy>?[] copies = new List<VaultCopy>?[graph.NodeCount];
    private readonly List<VaultCopy> exchanges = [];

    public IReadOnlyList<VaultCopy> CopiesOf(int vault) => copies[vault] ?? [];

    /// <summary>The least capacity that leaves a vault. Spare room takes new fibres, but never another cover.</summary>
    public int LeavingCapacity(int fibres, int arrivingCapacity)
    {
        int covers = (fibres + smallestCover - 1) / smallestCover;
        return Math.Max(arrivingCapacity, covers * smallestCover);
    }

    public void Add(Run route, int fibres)
    {
        var copy = FindOrAddStart(route);
        copy.NewFibres += fibres;
        int addedCapacity = 0;
        while (copy.Onward is { } onward)
        {
            int capacityBefore = LeavingCapacity(copy.Fibres, copy.ArrivingCapacity);
            copy.Fibres = checked(copy.Fibres + fibres);
            copy.ArrivingCapacity += addedCapacity;
            addedCapacity = LeavingCapacity(copy.Fibres, copy.ArrivingCapacity) - capacityBefore;
            if (copy.Fibres == 0)
            {
                onward.Incoming.Remove(copy);
                copies[copy.Vault]!.Remove(copy);
            }
            copy = onward;
        }
    }

    /// <summary>Takes out a route that was added with so many fibres.</summary>
    public void Remove(Run route, int fibres) => Add(route, -fibres);

    /// <summary>Each cable comes after the one that it runs into. A vault where nothing joins is passed.</summary>
    public List<Branch> Branches()
    {
        List<Branch> branches = [];
        var waiting = new Queue<Junction>(exchanges.Select(exchange => new Junction(exchange, LogicalCable.Exchange)));
        while (waiting.TryDequeue(out var junction))
        {
            foreach (var last in junction.Copy.Incoming)
            {
                var stretch = FollowBack(last);
                var start = stretch[0];
                int[] streets = [.. stretch.Select(copy => copy.Street)];
                var way = new Run(start.Vault, junction.Copy.Vault, streets);
                waiting.Enqueue(new Junction(start, branches.Count));
                branches.Add(new Branch(way, junction.OnwardBranch, start.NewFibres));
            }
        }
        return branches;
    }

    /// <summary>The copies from the nearest vault where something joins, up to this one.</summary>
    private static List<VaultCopy> FollowBack(VaultCopy last)
    {
        List<VaultCopy> stretch = [last];
        var copy = last;
        while (copy.NewFibres == 0 && copy.Incoming.Count == 1)
        {
            copy = copy.Incoming[0];
            stretch.Add(copy);
        }
        stretch.Reverse();
        return stretch;
    }

    /// <summary>Follows a route back from its exchange, adding the copies that it lacks.</summary>
    private VaultCopy FindOrAddStart(Run route)
    {
        var copy = exchanges.Find(exchange => exchange.Vault == route.To);
        copy ??= AddCopy(route.To, VaultCopy.NoStreet, onward: null);
        for (int i = route.Edges.Length - 1; i >= 0; i--)
        {
            int street = route.Edges[i];
            int vault = graph.Edges[street].Other(copy.Vault);
            copy = copy.IncomingBy(street) ?? AddCopy(vault, street, copy);
        }
        return copy;
    }

    private VaultCopy AddCopy(int vault, int street, VaultCopy? onward)
    {
        var copy = new VaultCopy(vault, street, onward);
        var siblings = onward?.Incoming ?? exchanges;
        siblings.Add(copy);
        copies[vault] ??= [];
        copies[vault]!.Add(copy);
        return copy;
    }

    /// <summary>Where branches end, and the branch that they run into there.</summary>
    private readonly record struct Junction(VaultCopy Copy, int OnwardBranch);
}
