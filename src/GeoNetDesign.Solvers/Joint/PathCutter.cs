using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// The first half of an annealing move: chooses at random which paths to cut and where, and how to steer their repair.
/// It changes no path.
/// </summary>
internal sealed class PathCutter(BackboneState state, int[] slotsInUse, double wideMoveChance, SeededRandom random)
{
    private const int MostSignals = 1500;
    private static readonly int CutKindCount = Enum.GetValues<CutKind>().Length;

    private bool isTooLarge;

    private enum CutKind
    {
        /// <summary>All spans that end at a stop, whose shelter may then be excluded.</summary>
        Shelter,

        /// <summary>All spans over an edge, which may then be excluded.</summary>
        Trench,

        /// <summary>Either of those, with a shelter nearby taken to be free.</summary>
        NewShelter,

        /// <summary>The path's own span over an edge, with all its users.</summary>
        Span,

        /// <summary>The one path, from its start.</summary>
        Path,
    }

    /// <summary>For each slot that is cut, how many of its first legs stay.</summary>
    public OrderedDictionary<int, int> LegsKept { get; } = [];

    public Exclusion Exclusion { get; private set; }

    public PriceBias Bias { get; private set; }

    /// <summary>Chooses one to three cuts, the first on a slot's path. False if they hit too many signals.</summary>
    public bool TryChooseCuts(int slot, PriceBias bias)
    {
        LegsKept.Clear();
        isTooLarge = false;
        Exclusion = Exclusion.None;
        Bias = bias;

        int cuts = 1 + random.Below(2) * random.Below(3);
        for (int i = 0; i < cuts; i++)
        {
            var run = ChooseRun(state.Paths[slot]);
            CutAlong(slot, run);
            slot = ChooseNextSlot(slot, run.To);
        }
        return !isTooLarge;
    }

    /// <summary>Early legs are the more likely.</summary>
    private Run ChooseRun(Leg[] path) => path[Math.Min(random.Below(path.Length), random.Below(path.Length))].Run;

    /// <summary>The next cut is on a path that meets this one, or on any where there are few.</summary>
    private int ChooseNextSlot(int slot, int stop)
    {
        var spans = state.SpansAt(stop);
        if (random.Fraction() < wideMoveChance)
            return slotsInUse[random.Below(slotsInUse.Length)];
        return spans[random.Below(spans.Length)].Users.FirstOrDefault(slot);
    }

    private void CutAlong(int slot, Run run)
    {
        int edge = run.Edges[random.Below(run.Edges.Length)];
        int stop = OneIn(4) ? run.From : run.To;
        switch ((CutKind)random.Below(CutKindCount))
        {
            case CutKind.Shelter:
                CutShelter(stop);
                break;
            case CutKind.Trench:
                CutTrench(edge);
                break;
            case CutKind.NewShelter:
                CutForNewShelter(edge, stop);
                break;
            case CutKind.Span:
                Cut([.. state.SpansOver(edge).ToArray().Where(span => span.Users.Contains(slot))]);
                break;
            case CutKind.Path:
                LegsKept[slot] = 0;
                break;
        }
    }

    private void CutShelter(int stop)
    {
        Cut(state.SpansAt(stop));
        if (OneIn(2))
            Exclusion = Exclusion with { Node = stop };
    }

    private void CutTrench(int edge)
    {
        Cut(state.SpansOver(edge));
        if (OneIn(2))
            Exclusion = Exclusion with { Edge = edge };
    }

    private void CutForNewShelter(int edge, int stop)
    {
        Cut(OneIn(2) ? state.SpansOver(edge) : state.SpansAt(stop));
        var ends = state.Problem.Graph.Edges[edge];
        Bias = Bias with { FreeNode = OneIn(2) ? ends.From : ends.To };
    }

    /// <summary>Each user of the spans keeps its path up to them, or now and then one leg less.</summary>
    private void Cut(ReadOnlySpan<LoadedSpan> spans)
    {
        int legsBack = OneIn(4) ? 1 : 0;
        foreach (var span in spans)
        {
            isTooLarge |= LegsKept.Count + span.Users.Count > MostSignals;
            if (isTooLarge)
                break;
            foreach (int slot in span.Users)
            {
                int kept = Math.Max(0, LegsBefore(span, state.Paths[slot]) - legsBack);
                LegsKept[slot] = Math.Min(kept, LegsKept.GetValueOrDefault(slot, int.MaxValue));
            }
        }
        state.Work += LegsKept.Count;
    }

    private static int LegsBefore(LoadedSpan span, Leg[] path) => Array.FindIndex(path, leg => leg.SpanKey == span.Key);

    private bool OneIn(int count) => random.Below(count) == 0;
}
