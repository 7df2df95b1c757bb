using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>The minimum and maximum effective capacities of O'Sullivan, Walker, O'Sullivan and Thompson.</summary>
internal static class CapacityBounds
{
    /// <summary>No cable can do with less.</summary>
    public static int[] Least(CoverProblem problem)
    {
        var snuggest = new CablePrices(
            problem.Sizes.Select(fibres => new CableSize(fibres, fibres)),
            problem.Fibres.Sum(fibres => (long)fibres + problem.Sizes[^1])
        );
        int[] least = new int[problem.Cables.Length];
        foreach (int cable in problem.Inwards)
            least[cable] = (int)
                snuggest.CostPerLength(
                    Math.Max(problem.Fibres[cable], problem.Incoming[cable].Sum(child => least[child]))
                );
        return least;
    }

    /// <summary>What a cable has if all new fibres get the cheapest covers of their own.</summary>
    public static int[] Most(CoverProblem problem)
    {
        var cheapest = new CablePrices(
            problem.Covers,
            problem.Cables.Select(cable => cable.NewFibres).DefaultIfEmpty().Max()
        );
        int[] most = new int[problem.Cables.Length];
        foreach (int cable in problem.Inwards)
            most[cable] =
                problem.Incoming[cable].Sum(child => most[child])
                + cheapest.SetFor(problem.Cables[cable].NewFibres).Sum(cover => cover.Fibres);
        return most;
    }

    /// <summary>The papers allow every cable the maximum of the one by which it enters the exchange.</summary>
    public static int[] Ceilings(CoverProblem problem)
    {
        int[] most = Most(problem);
        foreach (int[] tree in problem.Trees)
            Array.ForEach(tree, cable => most[cable] = most[tree[^1]]);
        return most;
    }
}
