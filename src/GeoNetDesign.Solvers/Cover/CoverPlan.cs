namespace GeoNetDesign.Solvers.Cover;

/// <summary>One cover along one cable. It continues one of the incoming covers, or is new and has any number welded into it.</summary>
internal sealed class LaidCover(int cable, int fibres, int used, LaidCover? continues, LaidCover[] welded)
{
    public int Cable => cable;

    public int Fibres => fibres;

    public int Used => used;

    public LaidCover? Continues => continues;

    public IReadOnlyList<LaidCover> Welded => welded;
}

/// <summary>How many covers of each size lie on each cable, priced with each physical vault paid once.</summary>
internal sealed class CoverPlan
{
    private readonly CoverProblem problem;

    public CoverPlan(CoverProblem problem, int[][] counts)
    {
        (this.problem, Counts) = (problem, counts);
        WeldedFibres =
        [
            .. counts.Select(
                (leaving, cable) =>
                    problem.CapacityOf([.. problem.Arriving(cable, counts).Zip(leaving, (a, b) => Math.Max(0, a - b))])
            ),
        ];
        WeldVaults = problem
            .Cables.Where((_, cable) => WeldedFibres[cable] > 0)
            .Select(cable => cable.Vault)
            .ToHashSet();
        Cost =
            counts
                .Select(
                    (leaving, cable) =>
                        leaving.Zip(problem.CostsOn(cable), (count, cost) => count * cost).Sum()
                        + WeldedFibres[cable] * problem.WeldPerFibre
                )
                .Sum()
            + WeldVaults.Count * problem.WeldFixed;
    }

    public int[][] Counts { get; }

    /// <summary>At the start of each cable.</summary>
    public int[] WeldedFibres { get; }

    public IReadOnlySet<int> WeldVaults { get; }

    public long Cost { get; }

    /// <summary>Each cable's covers one by one, the largest first.</summary>
    public LaidCover[][] Lay()
    {
        var packing = new Packing(problem.Sizes);
        var laid = new LaidCover[Counts.Length][];
        foreach (int cable in problem.Inwards)
        {
            var started = packing.Of([
                .. Counts[cable].Zip(problem.Arriving(cable, Counts), (leaving, arriving) => leaving - arriving),
            ]) ?? throw new InvalidOperationException("The covers that arrive cannot be welded into those that leave.");

            // The emptiest are welded, as that cuts the fewest working fibres.
            var arriving = Array.ConvertAll(problem.Sizes, fibres => new Queue<LaidCover>(
                problem
                    .Incoming[cable]
                    .SelectMany(child => laid[child])
                    .Where(cover => cover.Fibres == fibres)
                    .OrderBy(cover => cover.Used)
            ));
            var fresh = started.ConvertAll(cover =>
                (
                    Fibres: problem.Sizes[cover.Size],
                    Continues: (LaidCover?)null,
                    Welded: cover
                        .Holds.SelectMany(
                            (count, size) => Enumerable.Range(0, count).Select(_ => arriving[size].Dequeue())
                        )
                        .ToArray()
                )
            );
            var leaving = fresh.Concat(
                arriving
                    .SelectMany(covers => covers)
                    .Select(cover => (cover.Fibres, Continues: (LaidCover?)cover, Welded: Array.Empty<LaidCover>()))
            );

            int unplaced = problem.Cables[cable].NewFibres;
            laid[cable] =
            [
                .. leaving
                    .OrderBy(cover => cover.Continues is not null || cover.Welded.Length > 0)
                    .ThenByDescending(cover => cover.Fibres)
                    .Select(cover =>
                    {
                        int held = cover.Continues?.Used ?? cover.Welded.Sum(each => each.Used),
                            added = Math.Min(unplaced, cover.Fibres - held);
                        unplaced -= added;
                        return new LaidCover(cable, cover.Fibres, held + added, cover.Continues, cover.Welded);
                    })
                    .OrderByDescending(cover => cover.Fibres),
            ];
            if (unplaced > 0)
                throw new InvalidOperationException("A cable's covers do not hold its fibres.");
        }
        return laid;
    }
}
