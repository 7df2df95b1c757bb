using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>A cable of the logical tree: its way, the cable that it runs into or -1, and the fibres that enter it at its start.</summary>
internal sealed record Branch(Run Way, int Into, int NewFibres);

/// <summary>A vault, as those see it who leave it by one way. An exchange has no way on.</summary>
internal sealed class VaultCopy(int vault, int street, VaultCopy? onward)
{
    public int Vault => vault;

    public int Street => street;

    public VaultCopy? Onward => onward;

    public List<VaultCopy> Incoming { get; } = [];

    public int NewFibres { get; set; }

    /// <summary>All that leave it.</summary>
    public int Fibres { get; set; }

    /// <summary>The capacity of the covers that come in, if each leaf starts with the smallest.</summary>
    public int Arriving { get; set; }
}

/// <summary>
/// Routes as a tree in which no cover ever has to be split. They share a cable only where all their onward way is the same, so a vault
/// or a street stands once for each such way. Routes can be added and taken out.
/// </summary>
/// <param name="graph">The streets.</param>
/// <param name="smallestCover">The step in which capacity is reckoned.</param>
internal sealed class LogicalTree(Graph graph, int smallestCover)
{
    private readonly List<VaultCopy>?[] copies = new List<VaultCopy>?[graph.NodeCount];
    private readonly List<VaultCopy> exchanges = [];

    public IReadOnlyList<VaultCopy> CopiesOf(int vault) => copies[vault] ?? [];

    /// <summary>The least capacity that leaves a vault. Spare room takes new fibres, but never another cover.</summary>
    public int CapacityOf(int fibres, int arriving) =>
        Math.Max(arriving, (fibres + smallestCover - 1) / smallestCover * smallestCover);

    /// <summary>With fibres below zero, takes a route out again.</summary>
    public void Add(Run route, int fibres)
    {
        var copy = exchanges.Find(exchange => exchange.Vault == route.To) ?? NewCopy(route.To, -1, null);
        for (int i = route.Edges.Length - 1; i >= 0; i--)
            copy = copy.Incoming.Find(each => each.Street == route.Edges[i])
                ?? NewCopy(graph.Edges[route.Edges[i]].Other(copy.Vault), route.Edges[i], copy);
        copy.NewFibres += fibres;
        for (int more = 0; copy.Onward is { } onward; copy = onward)
        {
            int before = CapacityOf(copy.Fibres, copy.Arriving);
            (copy.Fibres, copy.Arriving) = (checked(copy.Fibres + fibres), copy.Arriving + more);
            more = CapacityOf(copy.Fibres, copy.Arriving) - before;
            if (copy.Fibres == 0 && onward.Incoming.Remove(copy))
                copies[copy.Vault]!.Remove(copy);
        }
    }

    /// <summary>Each cable comes after the one that it runs into. A vault where nothing joins is passed.</summary>
    public List<Branch> Branches()
    {
        List<Branch> branches = [];
        var waiting = new Queue<(VaultCopy End, int Into)>(exchanges.Select(exchange => (exchange, -1)));
        while (waiting.TryDequeue(out var next))
        {
            foreach (var last in next.End.Incoming)
            {
                List<VaultCopy> way = [last];
                while (way[^1] is { NewFibres: 0, Incoming: [var only] })
                    way.Add(only);
                waiting.Enqueue((way[^1], branches.Count));
                branches.Add(
                    new Branch(
                        new Run(way[^1].Vault, next.End.Vault, [.. way.Select(copy => copy.Street).Reverse()]),
                        next.Into,
                        way[^1].NewFibres
                    )
                );
            }
        }
        return branches;
    }

    private VaultCopy NewCopy(int vault, int street, VaultCopy? onward)
    {
        var copy = new VaultCopy(vault, street, onward);
        (onward?.Incoming ?? exchanges).Add(copy);
        (copies[vault] ??= []).Add(copy);
        return copy;
    }
}
