using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Programming;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// The part of the <see cref="JointBackboneModel"/> that puts the spans' fibres in leases and cables.
/// </summary>
internal sealed class JointCableRows(
    JointBackboneProblem problem,
    CandidateSpans spans,
    JointColumns columns,
    LinearModel model
)
{
    public void AddAll()
    {
        int[][] spansOverEdge = HopIndex.Invert(spans.Spans.Count, columns.Trenches.Length, CoarseEdgesOf);
        for (int edge = 0; edge < spansOverEdge.Length; edge++)
            AddEdge(edge, spansOverEdge[edge]);

        if (problem.IsSpliced)
            return;
        for (int span = 0; span < spans.Spans.Count; span++)
            AddOwnCables(span);
    }

    private int[] CoarseEdgesOf(int span) =>
        Array.ConvertAll(spans.Spans[span].Forward.CoarseEdges, directed => directed.Edge);

    private void AddEdge(int edge, int[] spansOver)
    {
        var inPlace = problem.InPlaceOn(spans.Coarse.Runs[edge].Edges[0]);
        int trench = columns.Trenches[edge];
        var fibres = new RowTerms().Add(spansOver.SelectMany(span => columns.Fibres[span]), 1);
        fibres.Add(trench, -inPlace.Count);
        if (inPlace.IsLeased)
        {
            fibres.RequireAtMost(0, model);
        }
        else if (problem.IsSpliced)
        {
            int[] cables = AddCables(spans.Coarse.Graph.Edges[edge].Length, fibres);
            if (inPlace.Count == 0)
                RequireACable(cables, [trench]);
        }
    }

    /// <summary>Cables of the span's own, wherever it is not leased.</summary>
    private void AddOwnCables(int span)
    {
        var candidate = spans.Spans[span];
        long length = problem.LengthOf(candidate.Forward.Run.Edges.Where(edge => !problem.InPlaceOn(edge).IsLeased));
        int[] cables = AddCables(length, new RowTerms().Add(columns.Fibres[span], 1));
        foreach (var legs in columns.Legs.Values)
        {
            var overSpan = legs.Where(leg => leg.Span == candidate.Forward || leg.Span == candidate.Backward);
            RequireACable(cables, overSpan.Select(leg => leg.Column));
        }
    }

    /// <summary>Returns the columns that count the cables of each size, which together hold the fibres.</summary>
    private int[] AddCables(double length, RowTerms fibres)
    {
        List<int> counts = [];
        foreach (var size in problem.Cables)
        {
            int count = model.AddColumn(length * size.CostPerLength / columns.MoneyUnit, integer: true);
            counts.Add(count);
            fibres.Add(count, -(double)size.Fibres);
        }
        fibres.RequireAtMost(0, model);
        return [.. counts];
    }

    /// <summary>Whatever is used has at least one cable, where the relaxation would buy a sliver of one.</summary>
    private void RequireACable(int[] cables, IEnumerable<int> uses) =>
        new RowTerms().Add(cables, 1).Add(uses, -1).RequireAtLeast(0, model);
}
