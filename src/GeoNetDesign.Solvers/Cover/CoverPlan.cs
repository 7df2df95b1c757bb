namespace GeoNetDesign.Solvers.Cover;

/// <summary>How many covers of each size lie on each cable, priced with each physical vault paid once.</summary>
internal sealed class CoverPlan
{
    private readonly CoverProblem problem;

    public CoverPlan(CoverProblem problem, int[][] counts)
    {
        this.problem = problem;
        Counts = counts;
        SplicedFibres = new int[counts.Length];
        HashSet<int> spliceVaults = [];
        for (int cable = 0; cable < counts.Length; cable++)
        {
            SplicedFibres[cable] = CountSplicedFibres(cable);
            if (SplicedFibres[cable] > 0)
                spliceVaults.Add(problem.Cables[cable].Vault);
            long coverCost = counts[cable].Zip(problem.CostsOn(cable), (count, cost) => count * cost).Sum();
            Cost += coverCost + SplicedFibres[cable] * problem.SplicePerFibre;
        }
        Cost += spliceVaults.Count * problem.SpliceFixed;
    }

    /// <summary>By cable, and then by size.</summary>
    public int[][] Counts { get; }

    /// <summary>The fibres that are spliced at the start of each cable.</summary>
    public int[] SplicedFibres { get; }

    public long Cost { get; }

    /// <summary>Each cable's covers one by one, the largest first.</summary>
    public LaidCover[][] Lay() => CoverLayout.Build(problem, Counts);

    /// <summary>Covers that arrive and do not leave are spliced, with their full capacity.</summary>
    private int CountSplicedFibres(int cable)
    {
        int[] arriving = problem.Arriving(cable, Counts);
        int[] ending = new int[arriving.Length];
        for (int size = 0; size < arriving.Length; size++)
            ending[size] = Math.Max(0, arriving[size] - Counts[cable][size]);
        return problem.CapacityOf(ending);
    }
}
