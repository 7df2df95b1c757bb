namespace GeoNetDesign.Solvers.Cover;

/// <summary>The papers' baseline, a heuristic: first-fit decreasing at every vault, blind to all prices.</summary>
internal static class FirstFit
{
    public static CoverPlan Plan(CoverProblem problem)
    {
        int[][] counts = new int[problem.Cables.Length][];
        foreach (int cable in problem.LeavesFirst)
        {
            // New fibres take the spare room first, and what is left of them may spread over several covers.
            int[] arriving = problem.Arriving(cable, counts);
            int unplaced = Math.Max(0, problem.Fibres[cable] - problem.CapacityOf(arriving));
            counts[cable] = Repack(problem.Sizes, arriving, unplaced);
        }
        return new CoverPlan(problem, counts);
    }

    /// <summary>Packs into bins of the largest size, and gives each bin the smallest cover that holds it.</summary>
    private static int[] Repack(int[] sizes, int[] arriving, int looseFibres)
    {
        int largest = sizes[^1];
        List<int> items = [];
        for (int size = 0; size < sizes.Length - 1; size++)
            items.AddRange(Enumerable.Repeat(sizes[size], arriving[size]));
        if (looseFibres % largest > 0)
            items.Add(looseFibres % largest);

        int[] leaving = new int[sizes.Length];
        leaving[^1] = arriving[^1] + looseFibres / largest;
        foreach (int load in FillBins(items, largest))
        {
            int size = Array.FindIndex(sizes, fibres => fibres >= load);
            leaving[size]++;
        }
        return leaving;
    }

    private static List<int> FillBins(List<int> items, int capacity)
    {
        List<int> loads = [];
        foreach (int item in items.OrderDescending())
        {
            int bin = loads.FindIndex(load => load + item <= capacity);
            if (bin < 0)
                loads.Add(item);
            else
                loads[bin] += item;
        }
        return loads;
    }
}
