namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// Finds the kinds of cable that can reach each node from below. A cable carries whole demands, so its buffer tubes
/// are a subset sum of the demands behind one child.
/// </summary>
internal static class ArrivingKinds
{
    /// <summary>The kinds for each node but the source.</summary>
    public static int[][] Find(DuctProblem problem, CableKinds kinds)
    {
        // For each subtree and number of tubes, whether some of its demands add up to that.
        bool[][] sums = new bool[problem.Ducts.Length][];
        int[][] arriving = new int[problem.Ducts.Length][];
        for (int node = sums.Length - 1; node > 0; node--)
        {
            sums[node] = new bool[kinds.MostTubes + 1];
            sums[node][0] = true;
            sums[node][problem.Ducts[node].Demand] = true;
            int[] children = [.. problem.ChildrenOf(node)];
            foreach (int child in children)
                AddSums(sums[node], sums[child], problem.TubesInDuct[child]);
            arriving[node] = KindsFrom(children, sums, kinds);
        }
        return arriving;
    }

    /// <summary>Going from the largest sum down uses the child only once in each.</summary>
    private static void AddSums(bool[] sums, bool[] childSums, int childTubes)
    {
        for (int sum = sums.Length - 1; sum > 0; sum--)
        {
            int largestPart = Math.Min(sum, childTubes);
            for (int part = 1; part <= largestPart && !sums[sum]; part++)
                sums[sum] = childSums[part] && sums[sum - part];
        }
    }

    private static int[] KindsFrom(int[] children, bool[][] sums, CableKinds kinds)
    {
        List<int> found = [];
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            int tubes = kinds.Tubes[kind];
            if (Array.Exists(children, child => sums[child][tubes]))
                found.Add(kind);
        }
        return [.. found];
    }
}
