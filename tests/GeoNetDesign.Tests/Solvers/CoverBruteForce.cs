using GeoNetDesign.Solvers.Cover;

namespace GeoNetDesign.Tests.Solvers;

/// <summary>The cover problem by its rules alone: every list of covers on every cable, and every way to put one list into another.</summary>
internal sealed class CoverBruteForce(CoverProblem problem, int mostCovers)
{
    private readonly Dictionary<string, int?> welds = [];

    /// <param name="vaultsApart">Whether each cable pays its vault's fixed cost for itself.</param>
    public long Optimum(bool vaultsApart = false)
    {
        int[] vaults =
        [
            .. problem
                .Cables.Where((_, cable) => problem.Cables.Any(other => other.Into == cable))
                .Select(cable => cable.Vault)
                .Distinct(),
        ];
        int[] limits = [.. problem.Cables.Select(_ => 0)];
        var roots = Enumerable.Range(0, limits.Length).Where(cable => problem.Cables[cable].Into < 0).ToList();
        long? Total(Func<int, long?> fixedCost) =>
            roots
                .Select(root => Covered(root, fixedCost, limits).Min(state => (long?)state.Cost))
                .Aggregate((a, b) => a + b);

        // This first round finds the limits.
        long apart = Total(_ => problem.WeldFixed)!.Value;
        return vaultsApart
            ? apart
            : Enumerable
                .Range(0, 1 << vaults.Length)
                .Min(open =>
                    int.PopCount(open) * problem.WeldFixed
                    + Total(vault => (open >> Array.IndexOf(vaults, vault) & 1) == 1 ? 0 : null)
                )!
                .Value;
    }

    private int FibresOf(int cable) => problem.Cables[cable].NewFibres + Children(cable).Sum(FibresOf);

    private IEnumerable<int> Children(int cable) =>
        Enumerable.Range(0, problem.Cables.Length).Where(child => problem.Cables[child].Into == cable);

    private List<(int[] Covers, long Cost)> Covered(int cable, Func<int, long?> fixedCost, int[] limits)
    {
        List<(int[] Covers, long Cost)> arriving = [([], 0)];
        foreach (var child in Children(cable).Select(child => Covered(child, fixedCost, limits)))
        {
            arriving =
            [
                .. arriving
                    .SelectMany(a =>
                        child.Select(b =>
                            (Covers: a.Covers.Concat(b.Covers).OrderDescending().ToArray(), Cost: a.Cost + b.Cost)
                        )
                    )
                    .GroupBy(sum => string.Join(',', sum.Covers))
                    .Select(alike => alike.MinBy(sum => sum.Cost)),
            ];
        }
        long? CostOf(int[] covers) =>
            covers.Sum(fibres =>
                (long)
                    Math.Round(
                        problem.Cables[cable].Length
                            * problem.Covers.Single(size => size.Fibres == fibres).CostPerLength
                    )
            )
            + arriving.Min(from =>
                from.Cost
                + Welded(from.Covers, covers) switch
                {
                    null => null,
                    0 => 0,
                    var fibres => fibres * problem.WeldPerFibre + fixedCost(problem.Cables[cable].Vault),
                }
            );
        var states = Lists(limits[cable] > 0 ? limits[cable] : mostCovers, problem.Sizes.Max())
            .Where(covers => covers.Sum() >= FibresOf(cable))
            .Select(covers => (Covers: covers, Cost: CostOf(covers)))
            .Where(state => state.Cost is not null)
            .ToList();
        if (limits[cable] == 0)
            limits[cable] = Math.Max(problem.MaxCovers ?? mostCovers, states.Min(state => state.Covers.Length));
        return
        [
            .. states
                .Where(state => state.Covers.Length <= limits[cable])
                .Select(state => (state.Covers, state.Cost!.Value)),
        ];
    }

    private IEnumerable<int[]> Lists(int most, int largest) =>
        problem
            .Sizes.Where(size => size <= largest && most > 0)
            .SelectMany(size => Lists(most - 1, size).Select(rest => (int[])[size, .. rest]))
            .Append([]);

    /// <summary>The fewest fibres to weld, or null if the one list cannot become the other.</summary>
    private int? Welded(int[] arriving, int[] leaving)
    {
        if (arriving.Sum() > leaving.Sum())
            return null;
        string key = $"{string.Join(',', arriving)}>{string.Join(',', leaving)}";
        int[] room = [.. leaving];
        return welds.TryGetValue(key, out int? known) ? known : welds[key] = Place(0);

        int? Place(int next)
        {
            if (next == arriving.Length)
                return 0;
            return Enumerable
                .Range(0, room.Length)
                .Where(c => room[c] >= arriving[next])
                .DistinctBy(c => (room[c], leaving[c]))
                .ToList()
                .Min(c =>
                {
                    room[c] -= arriving[next];
                    int? rest = Place(next + 1);
                    room[c] += arriving[next];
                    return rest + (leaving[c] == arriving[next] ? 0 : arriving[next]);
                });
        }
    }
}
