using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>Each cable's effective capacities, as O'Sullivan, Walker, O'Sullivan and Thompson define them.</summary>
internal static class CapacityBounds
{
    /// <summary>No cable can do with less.</summary>
    public static int[] Minimum(CoverProblem problem)
    {
        // Where a cover costs its capacity, the cheapest set of covers is the tightest.
        var pricedByCapacity = problem.Sizes.Select(fibres => new CableSize(fibres, fibres));
        long mostNeeded = problem.Fibres.Sum(fibres => (long)fibres + problem.Sizes[^1]);
        var tightest = new CablePrices(pricedByCapacity, mostNeeded);

        int[] minimum = new int[problem.Cables.Length];
        foreach (int cable in problem.LeavesFirst)
        {
            int arriving = problem.Incoming[cable].Sum(child => minimum[child]);
            int needed = Math.Max(problem.Fibres[cable], arriving);
            minimum[cable] = (int)tightest.CostPerLength(needed);
        }
        return minimum;
    }

    /// <summary>What a cable has if all new fibres get the cheapest covers of their own.</summary>
    public static int[] Maximum(CoverProblem problem)
    {
        int mostNewFibres = problem.Cables.Select(cable => cable.NewFibres).DefaultIfEmpty().Max();
        var cheapest = new CablePrices(problem.Covers, mostNewFibres);

        int[] maximum = new int[problem.Cables.Length];
        foreach (int cable in problem.LeavesFirst)
        {
            int arriving = problem.Incoming[cable].Sum(child => maximum[child]);
            var newCovers = cheapest.SetFor(problem.Cables[cable].NewFibres);
            maximum[cable] = arriving + newCovers.Sum(cover => cover.Fibres);
        }
        return maximum;
    }

    /// <summary>The papers allow every cable the maximum of the one by which it enters the exchange.</summary>
    public static int[] UpperBounds(CoverProblem problem)
    {
        int[] maximum = Maximum(problem);
        int[] bounds = new int[maximum.Length];
        foreach (int[] tree in problem.Trees)
        {
            int root = tree[^1];
            foreach (int cable in tree)
                bounds[cable] = maximum[root];
        }
        return bounds;
    }
}
