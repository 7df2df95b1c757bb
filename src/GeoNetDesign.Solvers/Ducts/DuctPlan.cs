namespace GeoNetDesign.Solvers.Ducts;

/// <summary>The cables of a duct tree, each in its cheapest size.</summary>
internal sealed class DuctPlan
{
    public DuctPlan(DuctProblem problem, IEnumerable<LaidCable> cables)
    {
        Cables = [.. cables.OrderBy(cable => cable.From).ThenBy(cable => cable.To).ThenBy(cable => cable.IsSpliced)];
        Sizes = new int[Cables.Length];
        TubesSpliced = new int[problem.Ducts.Length];
        for (int i = 0; i < Cables.Length; i++)
        {
            var cable = Cables[i];
            var cheapest = problem.CheapestSize(cable.From, cable.To, cable.TubesUsed, cable.IsSpliced);
            Sizes[i] = cheapest.Size;
            Cost += cheapest.Cost;
            if (cable.From > 0)
                TubesSpliced[cable.From] += cable.TubesUsed;
        }
        Cost += TubesSpliced.Sum(tubes => problem.SpliceCosts[tubes]);
    }

    /// <summary>Each comes after the one that it starts from.</summary>
    public LaidCable[] Cables { get; }

    /// <summary>The size of each of those cables.</summary>
    public int[] Sizes { get; }

    /// <summary>The buffer tubes spliced at each node. The source splices none.</summary>
    public int[] TubesSpliced { get; }

    public long Cost { get; }

    /// <summary>A plan under the maintenance rule, which two choices at each node settle.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="startsAtParent">Whether the cables in the duct to a node start at its parent.</param>
    /// <param name="isServedBySplice">Whether a node that splices a cable is served by tubes of that cable.</param>
    public static DuctPlan FromChoices(DuctProblem problem, bool[] startsAtParent, bool[] isServedBySplice)
    {
        List<LaidCable> cables = [];
        int[] starts = new int[problem.Ducts.Length];
        for (int node = 1; node < starts.Length; node++)
        {
            int spliced = 0;
            foreach (int child in problem.ChildrenOf(node))
            {
                starts[child] = startsAtParent[child] ? node : starts[node];
                if (startsAtParent[child])
                    spliced += problem.TubesInDuct[child];
            }

            int demand = problem.Ducts[node].Demand;
            int staying = spliced > 0 && isServedBySplice[node] ? demand : 0;
            if (spliced > 0)
                cables.Add(new LaidCable(starts[node], node, spliced + staying, IsSpliced: true));
            if (demand > staying)
                cables.Add(new LaidCable(starts[node], node, demand, IsSpliced: false));
        }
        return new DuctPlan(problem, cables);
    }
}
