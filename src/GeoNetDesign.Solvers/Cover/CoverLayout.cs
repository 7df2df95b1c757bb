namespace GeoNetDesign.Solvers.Cover;

/// <summary>Turns counts of covers into single covers: which is spliced into which, and where new fibres go.</summary>
internal sealed class CoverLayout
{
    private readonly CoverProblem problem;
    private readonly int[][] counts;
    private readonly CoverPacking packing;
    private readonly LaidCover[][] laid;

    private CoverLayout(CoverProblem problem, int[][] counts)
    {
        this.problem = problem;
        this.counts = counts;
        packing = new CoverPacking(problem.Sizes);
        laid = new LaidCover[counts.Length][];
    }

    /// <summary>Each cable's covers, the largest first.</summary>
    public static LaidCover[][] Build(CoverProblem problem, int[][] counts)
    {
        var layout = new CoverLayout(problem, counts);
        foreach (int cable in problem.LeavesFirst)
        {
            var leaving = layout.ListLeavingCovers(cable);
            layout.laid[cable] = layout.AddNewFibres(cable, leaving);
        }
        return layout.laid;
    }

    private List<LeavingCover> ListLeavingCovers(int cable)
    {
        var arriving = Array.ConvertAll(problem.Sizes, fibres => QueueArriving(cable, fibres));
        List<LeavingCover> leaving = [];
        foreach (var started in PackNewCovers(cable))
        {
            var spliced = Take(arriving, started.Holds);
            leaving.Add(new LeavingCover(problem.Sizes[started.Size], Continues: null, spliced));
        }
        foreach (var untouched in arriving.SelectMany(covers => covers))
            leaving.Add(new LeavingCover(untouched.Fibres, Continues: untouched, Spliced: []));
        return leaving;
    }

    private List<NewCover> PackNewCovers(int cable)
    {
        int[] arriving = problem.Arriving(cable, counts);
        int[] change = [.. counts[cable].Select((leaving, size) => leaving - arriving[size])];
        return packing.Pack(change)
            ?? throw new InvalidOperationException("The covers that arrive cannot be welded into those that leave.");
    }

    /// <summary>The emptiest come first and are the ones spliced, as that cuts the fewest working fibres.</summary>
    private Queue<LaidCover> QueueArriving(int cable, int fibres)
    {
        var arriving = problem.Incoming[cable].SelectMany(child => laid[child]);
        var ofThisSize = arriving.Where(cover => cover.Fibres == fibres);
        return new Queue<LaidCover>(ofThisSize.OrderBy(cover => cover.Used));
    }

    private static LaidCover[] Take(Queue<LaidCover>[] coversBySize, int[] wanted)
    {
        List<LaidCover> taken = [];
        for (int size = 0; size < wanted.Length; size++)
        {
            for (int i = 0; i < wanted[size]; i++)
                taken.Add(coversBySize[size].Dequeue());
        }
        return [.. taken];
    }

    /// <summary>New fibres fill the covers that start empty first, and among equals the largest.</summary>
    private LaidCover[] AddNewFibres(int cable, List<LeavingCover> leaving)
    {
        var inFillingOrder = leaving
            .OrderByDescending(cover => cover.StartsEmpty)
            .ThenByDescending(cover => cover.Fibres);
        int unplaced = problem.Cables[cable].NewFibres;
        List<LaidCover> covers = [];
        foreach (var cover in inFillingOrder)
        {
            int held = cover.ArrivingFibres;
            int added = Math.Min(unplaced, cover.Fibres - held);
            unplaced -= added;
            covers.Add(new LaidCover(cable, cover.Fibres, held + added, cover.Continues, cover.Spliced));
        }
        if (unplaced > 0)
            throw new InvalidOperationException("A cable's covers do not hold its fibres.");
        return [.. covers.OrderByDescending(cover => cover.Fibres)];
    }

    /// <summary>A cover that leaves a vault, before it gets any new fibres.</summary>
    private readonly record struct LeavingCover(int Fibres, LaidCover? Continues, LaidCover[] Spliced)
    {
        public bool StartsEmpty => Continues is null && Spliced.Length == 0;

        public int ArrivingFibres => Continues?.Used ?? Spliced.Sum(cover => cover.Used);
    }
}
