namespace GeoNetDesign.Solvers.Cover;

/// <summary>The papers' baseline: first-fit decreasing at every vault, blind to all prices.</summary>
internal static class FirstFit
{
    public static CoverPlan Plan(CoverProblem problem)
    {
        int[] sizes = problem.Sizes;
        int[][] counts = new int[problem.Cables.Length][];
        foreach (int cable in problem.Inwards)
        {
            // New fibres take the spare room first, and what is left of them may spread over several covers.
            int[] arriving = problem.Arriving(cable, counts);
            int unplaced = Math.Max(0, problem.Fibres[cable] - problem.CapacityOf(arriving));
            var items = arriving[..^1]
                .SelectMany((count, size) => Enumerable.Repeat(sizes[size], count))
                .Append(unplaced % sizes[^1])
                .Where(item => item > 0);

            List<int> loads = [];
            foreach (int item in items.OrderDescending())
            {
                int first = loads.FindIndex(load => load + item <= sizes[^1]);
                if (first < 0)
                    loads.Add(item);
                else
                    loads[first] += item;
            }
            counts[cable] = new int[sizes.Length];
            counts[cable][^1] = arriving[^1] + unplaced / sizes[^1];
            foreach (int load in loads)
                counts[cable][Array.FindIndex(sizes, size => size >= load)]++;
        }
        return new CoverPlan(problem, counts);
    }
}
