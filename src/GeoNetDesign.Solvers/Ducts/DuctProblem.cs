using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A node of a duct tree: the duct that leads to it from its parent, and the modules that it needs.</summary>
internal readonly record struct Duct(int Parent, double Length, int Demand);

/// <summary>A cable on offer, with the box that splicing it takes.</summary>
internal readonly record struct ModuleCable(int Modules, double CostPerLength, long BoxCost);

/// <summary>
/// Cables on a duct tree (FCNDA). The source gives birth to any number. Every other node splices at most one, and is served by modules
/// of that one or by one cable of its own. Under the maintenance rule (EFCNDA), all cables in a duct are born in one place.
/// Nodes are in depth-first order from the source, node 0, so that a subtree is a range.
/// </summary>
internal sealed class DuctProblem
{
    public const int MostModules = 1000;

    private readonly long[][] fromSource;

    /// <param name="ducts">The source's own length and demand count for nothing.</param>
    /// <param name="cables">The catalogue.</param>
    /// <param name="weldCosts">By the modules welded at a node, from none up to the largest cable.</param>
    /// <param name="hasMaintenanceRule">Whether the rule holds.</param>
    /// <exception cref="InfeasibleException">A node needs more than the largest cable.</exception>
    public DuctProblem(
        IEnumerable<Duct> ducts,
        IEnumerable<ModuleCable> cables,
        IEnumerable<long> weldCosts,
        bool hasMaintenanceRule
    )
    {
        (Ducts, Cables, WeldCosts, HasMaintenanceRule) = (
            [.. ducts],
            [.. cables.OrderBy(cable => cable.Modules)],
            [.. weldCosts],
            hasMaintenanceRule
        );
        if (
            Cables is not [{ Modules: > 0 }, ..]
            || Largest > MostModules
            || WeldCosts.Length <= Largest
            || WeldCosts[0] != 0
            || Ducts.Length == 0
        )
            throw new ArgumentException(
                "There must be a source, cables, and a cost for each number of welds.",
                nameof(cables)
            );
        Ducts[0] = new Duct(-1, 0, 0);
        (Active, Ends) = (Array.ConvertAll(Ducts, duct => duct.Demand), [.. Enumerable.Range(1, Ducts.Length)]);
        for (int node = Ducts.Length - 1; node > 0; node--)
        {
            int parent = Ducts[node].Parent;
            if (parent < 0 || parent >= node || (Ends[node] < Ducts.Length && Ducts[Ends[node]].Parent > parent))
                throw new ArgumentException("The nodes must be in depth-first order.", nameof(ducts));
            if (Ducts[node].Demand > Largest)
                throw new InfeasibleException(
                    node,
                    $"it needs {Ducts[node].Demand} modules, and the largest cable has {Largest}"
                );
            (Active[parent], Ends[parent]) = (
                checked(Active[parent] + Active[node]),
                Math.Max(Ends[parent], Ends[node])
            );
        }

        double dearest = Cables.Max(cable => cable.CostPerLength),
            splice = (double)Cables.Max(cable => cable.BoxCost) + WeldCosts.Max();
        if ((Active[0] + 1.0) * Ducts.Sum(duct => duct.Length * dearest + splice) > Graph.LargestTotal / 16)
            throw new OverflowException("The cables' costs add up to more than can be counted.");
        fromSource = new long[Ducts.Length][];
        for (int node = 0; node < Ducts.Length; node++)
        {
            fromSource[node] = new long[Cables.Length];
            for (int size = 0; size < Cables.Length && node > 0; size++)
                fromSource[node][size] =
                    fromSource[Ducts[node].Parent][size]
                    + (long)Math.Round(Ducts[node].Length * Cables[size].CostPerLength);
        }
    }

    public Duct[] Ducts { get; }

    /// <summary>The smallest first. A size is a position here.</summary>
    public ModuleCable[] Cables { get; }

    public long[] WeldCosts { get; }

    public bool HasMaintenanceRule { get; }

    public int Largest => Cables[^1].Modules;

    /// <summary>The modules in use in the duct to each node.</summary>
    public int[] Active { get; }

    /// <summary>The node after the last of each subtree.</summary>
    public int[] Ends { get; }

    /// <summary>Those whose ducts carry anything.</summary>
    public IEnumerable<int> ChildrenOf(int node)
    {
        for (int child = node + 1; child < Ends[node]; child = Ends[child])
        {
            if (Active[child] > 0)
                yield return child;
        }
    }

    /// <summary>A cable from a node to one below it.</summary>
    public long CostOf(int from, int to, int size) => fromSource[to][size] - fromSource[from][size];

    /// <summary>The cheapest size for so many modules from one node to another, with its box if it is spliced there.</summary>
    public (int Size, long Cost) Cheapest(int from, int to, int modules, bool isSpliced)
    {
        (int Size, long Cost) best = (-1, long.MaxValue);
        for (int size = Cables.Length - 1; size >= 0 && Cables[size].Modules >= modules; size--)
        {
            if (CostOf(from, to, size) + (isSpliced ? Cables[size].BoxCost : 0) is var cost && cost <= best.Cost)
                best = (size, cost);
        }
        return best;
    }

    /// <summary>The part of the problem behind one duct from the source. Those parts are independent.</summary>
    public DuctProblem Branch(int top) =>
        new(
            Ducts[top..Ends[top]]
                .Select(duct => duct with { Parent = Math.Max(0, duct.Parent - top + 1) })
                .Prepend(default),
            Cables,
            WeldCosts,
            HasMaintenanceRule
        );
}
