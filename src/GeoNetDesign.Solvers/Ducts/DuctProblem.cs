using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// Cables on a duct tree, the FCNDA of Angilella, Chardy and Ben-Ameur. Demand is counted in buffer tubes.
/// <para>
/// Any number of cables may start at the source. Every other node may splice one cable, and new cables start from its
/// tubes. A node is served either by tubes of the cable that it splices, or by one cable of its own. Under the
/// maintenance rule (EFCNDA), all cables in a duct start at the same node.
/// </para>
/// Nodes are in depth-first order from the source, node 0, so that a subtree is a range.
/// </summary>
internal sealed class DuctProblem
{
    public const int MostTubes = 1000;

    // The solvers add prices to costs, so a plan's cost must stay well below what can be counted.
    private const int Headroom = 16;

    // For each node and size, what a cable from the source to there costs.
    private readonly long[][] costFromSource;

    /// <param name="ducts">The source's own length and demand count for nothing.</param>
    /// <param name="cables">The catalogue.</param>
    /// <param name="spliceCosts">By the tubes spliced at a node, from none up to the largest cable.</param>
    /// <param name="hasMaintenanceRule">Whether the rule holds.</param>
    /// <exception cref="InfeasibleException">A node needs more than the largest cable.</exception>
    public DuctProblem(
        IEnumerable<Duct> ducts,
        IEnumerable<CatalogueCable> cables,
        IEnumerable<long> spliceCosts,
        bool hasMaintenanceRule
    )
    {
        Ducts = [.. ducts];
        Cables = [.. cables.OrderBy(cable => cable.Tubes)];
        SpliceCosts = [.. spliceCosts];
        HasMaintenanceRule = hasMaintenanceRule;
        if (Ducts.Length == 0 || !HasUsableCatalogue())
        {
            throw new ArgumentException(
                "There must be a source, cables, and a cost for each number of welds.",
                nameof(cables)
            );
        }

        Ducts[0] = new Duct(Parent: -1, Length: 0, Demand: 0);
        TubesInDuct = Array.ConvertAll(Ducts, duct => duct.Demand);
        SubtreeEnds = [.. Enumerable.Range(1, Ducts.Length)];
        for (int node = Ducts.Length - 1; node > 0; node--)
        {
            if (!IsInDepthFirstOrder(node))
                throw new ArgumentException("The nodes must be in depth-first order.", nameof(ducts));
            CheckDemand(node);
            AddToParent(node);
        }

        CheckCostsCanBeCounted();
        costFromSource = CostsFromSource();
    }

    public Duct[] Ducts { get; }

    /// <summary>The smallest first. A size is a position here.</summary>
    public CatalogueCable[] Cables { get; }

    /// <summary>By the number of tubes spliced at a node.</summary>
    public long[] SpliceCosts { get; }

    public bool HasMaintenanceRule { get; }

    /// <summary>The tubes of the largest cable.</summary>
    public int LargestCable => Cables[^1].Tubes;

    /// <summary>The tubes in use in the duct to each node, which is the demand of its subtree.</summary>
    public int[] TubesInDuct { get; }

    /// <summary>The node after the last of each subtree.</summary>
    public int[] SubtreeEnds { get; }

    public int SubtreeSize(int node) => SubtreeEnds[node] - node;

    /// <summary>The tubes in use in the ducts to a node's children.</summary>
    public int TubesBelow(int node) => TubesInDuct[node] - Ducts[node].Demand;

    /// <summary>Those whose ducts carry anything.</summary>
    public IEnumerable<int> ChildrenOf(int node)
    {
        for (int child = node + 1; child < SubtreeEnds[node]; child = SubtreeEnds[child])
        {
            if (TubesInDuct[child] > 0)
                yield return child;
        }
    }

    /// <summary>The cost of a cable from a node to one below it, without a box.</summary>
    public long CableCost(int from, int to, int size) => costFromSource[to][size] - costFromSource[from][size];

    /// <summary>The cost of a cable from a node to one below it, with its box if it is spliced there.</summary>
    public long CableCost(int from, int to, int size, bool isSpliced) =>
        CableCost(from, to, size) + (isSpliced ? Cables[size].BoxCost : 0);

    /// <summary>The cheapest size for a cable with so many tubes in use. The smallest wins a tie.</summary>
    public SizeChoice CheapestSize(int from, int to, int tubes, bool isSpliced)
    {
        var best = new SizeChoice(Size: -1, Cost: long.MaxValue);
        for (int size = Cables.Length - 1; size >= 0 && Cables[size].Tubes >= tubes; size--)
        {
            long cost = CableCost(from, to, size, isSpliced);
            if (cost <= best.Cost)
                best = new SizeChoice(size, cost);
        }
        return best;
    }

    /// <summary>
    /// The part of the problem behind the duct from the source to one of its children, which becomes node 1. Those
    /// parts are independent.
    /// </summary>
    public DuctProblem Branch(int top)
    {
        var ducts = new Duct[1 + SubtreeSize(top)];
        for (int node = top; node < SubtreeEnds[top]; node++)
        {
            int parent = node == top ? 0 : Ducts[node].Parent - top + 1;
            ducts[node - top + 1] = Ducts[node] with { Parent = parent };
        }
        return new DuctProblem(ducts, Cables, SpliceCosts, HasMaintenanceRule);
    }

    private bool HasUsableCatalogue()
    {
        if (Cables.Length == 0 || Cables[0].Tubes <= 0 || LargestCable > MostTubes)
            return false;
        return SpliceCosts.Length > LargestCable && SpliceCosts[0] == 0;
    }

    /// <summary>A node comes after its parent, and what follows its subtree hangs on that parent or higher.</summary>
    private bool IsInDepthFirstOrder(int node)
    {
        int parent = Ducts[node].Parent;
        if (parent < 0 || parent >= node)
            return false;
        int next = SubtreeEnds[node];
        return next == Ducts.Length || Ducts[next].Parent <= parent;
    }

    private void CheckDemand(int node)
    {
        int demand = Ducts[node].Demand;
        if (demand > LargestCable)
            throw new InfeasibleException(node, $"it needs {demand} modules, and the largest cable has {LargestCable}");
    }

    private void AddToParent(int node)
    {
        int parent = Ducts[node].Parent;
        TubesInDuct[parent] = checked(TubesInDuct[parent] + TubesInDuct[node]);
        SubtreeEnds[parent] = Math.Max(SubtreeEnds[parent], SubtreeEnds[node]);
    }

    private void CheckCostsCanBeCounted()
    {
        double dearestCable = Cables.Max(cable => cable.CostPerLength);
        double dearestSplice = (double)Cables.Max(cable => cable.BoxCost) + SpliceCosts.Max();
        double mostForOneTube = Ducts.Sum(duct => duct.Length * dearestCable + dearestSplice);
        if ((TubesInDuct[0] + 1.0) * mostForOneTube > Graph.LargestTotal / Headroom)
            throw new OverflowException("The cables' costs add up to more than can be counted.");
    }

    /// <summary>Each duct is rounded by itself, so a cable's cost is exactly the sum over its ducts.</summary>
    private long[][] CostsFromSource()
    {
        long[][] costs = Array.ConvertAll(Ducts, _ => new long[Cables.Length]);
        for (int node = 1; node < Ducts.Length; node++)
        {
            var duct = Ducts[node];
            for (int size = 0; size < Cables.Length; size++)
            {
                long inDuct = (long)Math.Round(duct.Length * Cables[size].CostPerLength);
                costs[node][size] = costs[duct.Parent][size] + inDuct;
            }
        }
        return costs;
    }
}
