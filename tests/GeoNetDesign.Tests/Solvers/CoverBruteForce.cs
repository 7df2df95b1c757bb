using GeoNetDesign.Solvers.Cover;

namespace GeoNetDesign.Tests.Solvers;

/// <summary>
/// The cover problem by its rules alone: every list of covers on every cable, and every way to put one list into
/// another. A cost of null means that something cannot be done.
/// </summary>
internal sealed class CoverBruteForce(CoverProblem problem, int mostCovers)
{
    private readonly Dictionary<string, int?> knownSplices = [];

    // The most covers on each cable; 0 until it has been found.
    private readonly int[] limits = new int[problem.Cables.Length];

    /// <summary>Tries each set of vaults as the only ones where covers may be spliced.</summary>
    public long Optimum()
    {
        // This first round, in which any vault may be used, finds the limits.
        Assert.NotNull(CheapestTotal(_ => problem.SpliceFixed));

        var withChildren = problem.Cables.Where((_, cable) => Children(cable).Any());
        int[] vaults = [.. withChildren.Select(cable => cable.Vault).Distinct()];
        long? CostWithOpen(int mask)
        {
            bool IsOpen(int vault) => (mask >> Array.IndexOf(vaults, vault) & 1) == 1;
            return int.PopCount(mask) * problem.SpliceFixed + CheapestTotal(vault => IsOpen(vault) ? 0 : null);
        }
        return Enumerable.Range(0, 1 << vaults.Length).Min(CostWithOpen)!.Value;
    }

    private long? CheapestTotal(Func<int, long?> fixedCost)
    {
        long? total = 0;
        foreach (int root in Children(LogicalCable.Exchange))
            total += Leaving(root, fixedCost).Min(state => (long?)state.Cost);
        return total;
    }

    private int FibresOf(int cable) => problem.Cables[cable].NewFibres + Children(cable).Sum(FibresOf);

    private IEnumerable<int> Children(int cable) =>
        Enumerable.Range(0, problem.Cables.Length).Where(child => problem.Cables[child].Into == cable);

    private List<State> Leaving(int cable, Func<int, long?> fixedCost)
    {
        var arriving = Arriving(cable, fixedCost);
        long? vaultCost = fixedCost(problem.Cables[cable].Vault);
        var lists = Lists(limits[cable] > 0 ? limits[cable] : mostCovers, problem.Sizes.Max());
        List<State> states = [];
        foreach (int[] covers in lists.Where(covers => covers.Sum() >= FibresOf(cable)))
        {
            long? costBehind = arriving.Min(from => from.Cost + SpliceCost(from.Covers, covers, vaultCost));
            if (costBehind is { } cost)
                states.Add(new State(covers, cost + covers.Sum(fibres => CoverCost(cable, fibres))));
        }
        if (limits[cable] == 0)
            limits[cable] = Math.Max(problem.MaxCovers ?? mostCovers, states.Min(state => state.Covers.Length));
        return states.FindAll(state => state.Covers.Length <= limits[cable]);
    }

    private List<State> Arriving(int cable, Func<int, long?> fixedCost)
    {
        List<State> arriving = [new State([], 0)];
        foreach (int child in Children(cable))
        {
            var ofChild = Leaving(child, fixedCost);
            var sums = arriving.SelectMany(state => ofChild.Select(state.Plus));
            var byCovers = sums.GroupBy(sum => string.Join(',', sum.Covers));
            arriving = [.. byCovers.Select(alike => alike.MinBy(sum => sum.Cost))];
        }
        return arriving;
    }

    private long CoverCost(int cable, int fibres)
    {
        double price = problem.Covers.Single(size => size.Fibres == fibres).CostPerLength;
        return (long)Math.Round(problem.Cables[cable].Length * price);
    }

    private long? SpliceCost(int[] arriving, int[] leaving, long? vaultCost)
    {
        int? fibres = FewestSplicedFibres(arriving, leaving);
        return fibres == 0 ? 0 : fibres * problem.SplicePerFibre + vaultCost;
    }

    /// <summary>Every list of up to so many covers, in falling order of size.</summary>
    private IEnumerable<int[]> Lists(int most, int largest)
    {
        foreach (int size in problem.Sizes.Where(size => size <= largest && most > 0))
        {
            foreach (int[] rest in Lists(most - 1, size))
                yield return [size, .. rest];
        }
        yield return [];
    }

    /// <summary>Null if the one list cannot become the other.</summary>
    private int? FewestSplicedFibres(int[] arriving, int[] leaving)
    {
        if (arriving.Sum() > leaving.Sum())
            return null;
        string key = $"{string.Join(',', arriving)}>{string.Join(',', leaving)}";
        if (!knownSplices.ContainsKey(key))
            knownSplices[key] = Place(arriving, leaving, room: [.. leaving]);
        return knownSplices[key];
    }

    /// <summary>Tries the first arriving cover in each leaving one that has room, and so on with the rest.</summary>
    private static int? Place(int[] arriving, int[] leaving, int[] room)
    {
        if (arriving.Length == 0)
            return 0;
        int fibres = arriving[0];
        var withRoom = Enumerable.Range(0, room.Length).Where(cover => room[cover] >= fibres);
        List<int?> totals = [];
        foreach (int cover in withRoom.DistinctBy(cover => (room[cover], leaving[cover])).ToList())
        {
            int spliced = leaving[cover] == fibres ? 0 : fibres;
            room[cover] -= fibres;
            totals.Add(spliced + Place(arriving[1..], leaving, room));
            room[cover] += fibres;
        }
        return totals.Min();
    }

    /// <summary>The capacities of some covers, the largest first, and the least cost of all behind them.</summary>
    private readonly record struct State(int[] Covers, long Cost)
    {
        public State Plus(State other) => new([.. Covers.Concat(other.Covers).OrderDescending()], Cost + other.Cost);
    }
}
