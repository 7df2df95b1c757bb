namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A cable from where it is born to where it is spliced, or to the node that it alone serves.</summary>
internal readonly record struct Lay(int From, int To, int Active, bool IsSpliced);

/// <summary>The cables of a duct tree, each in its cheapest size.</summary>
internal sealed class DuctPlan
{
    public DuctPlan(DuctProblem problem, IEnumerable<Lay> cables)
    {
        Cables = [.. cables.OrderBy(cable => (cable.From, cable.To, cable.IsSpliced))];
        (Sizes, Welds) = (new int[Cables.Length], new int[problem.Ducts.Length]);
        foreach (var (c, cable) in Cables.Index())
        {
            var (size, cost) = problem.Cheapest(cable.From, cable.To, cable.Active, cable.IsSpliced);
            (Sizes[c], Cost) = (size, Cost + cost);
            Welds[cable.From] += cable.From > 0 ? cable.Active : 0;
        }
        Cost += Welds.Sum(modules => problem.WeldCosts[modules]);
    }

    /// <summary>Each comes after the one that it is born from.</summary>
    public Lay[] Cables { get; }

    public int[] Sizes { get; }

    /// <summary>The modules welded at each node.</summary>
    public int[] Welds { get; }

    public long Cost { get; }

    /// <summary>A plan under the maintenance rule.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="isBornAtParent">Whether the cables in the duct to a node are born at its parent.</param>
    /// <param name="takesModules">Whether a node that splices is served by that cable.</param>
    public static DuctPlan Of(DuctProblem problem, Func<int, bool> isBornAtParent, Func<int, bool> takesModules)
    {
        List<Lay> cables = [];
        int[] bornAt = new int[problem.Ducts.Length];
        for (int node = 1; node < bornAt.Length; node++)
        {
            int welded = 0,
                demand = problem.Ducts[node].Demand;
            foreach (int child in problem.ChildrenOf(node))
                (bornAt[child], welded) = isBornAtParent(child)
                    ? (node, welded + problem.Active[child])
                    : (bornAt[node], welded);
            int left = welded > 0 && demand > 0 && takesModules(node) ? demand : 0;
            if (welded > 0)
                cables.Add(new Lay(bornAt[node], node, welded + left, true));
            if (demand > left)
                cables.Add(new Lay(bornAt[node], node, demand, false));
        }
        return new DuctPlan(problem, cables);
    }
}
