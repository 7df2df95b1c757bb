using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>The rules of where a design for construction digs, hangs and stands.</summary>
internal sealed class RouteRules(
    FtthNetwork network,
    GroundOptions options,
    Surroundings surroundings,
    Verifier verifier
)
{
    private const double ToleranceMetres = 0.01;

    public void Check()
    {
        foreach (var trench in network.Trenches.Where(trench => trench.IsDug))
            CheckTrench(trench);
        CheckSpans();
        foreach (var cabinet in network.Cabinets.Where(cabinet => !cabinet.IsExisting && cabinet.Conflict is null))
        {
            bool isClear = surroundings.FindConflict(cabinet.Points[0], options.JunctionClearanceMetres) is null;
            verifier.Require(
                isClear,
                "a cabinet stands beside the street and clear of junctions, or is marked as a conflict",
                cabinet
            );
        }
        foreach (var drop in network.Drops)
            verifier.Require(drop.IsLaid, "a drop lies in trenches or spans", drop);
    }

    private void CheckTrench(Trench trench)
    {
        // Its kind says what is paid for, so that decides whether it is a crossing.
        bool isCrossing = trench.Construction == Construction.Crossing;
        var laying = isCrossing ? Laying.Crossing : trench.Laying;
        var conflict = surroundings.FindConflict(
            trench.Points,
            !isCrossing && laying == Laying.Crossing ? null : laying
        );
        if (trench.Conflict is not null)
            return;
        verifier.Require(
            conflict != Conflict.Building,
            "nothing is dug under a building unless it is marked as a conflict",
            trench
        );
        verifier.Require(conflict != Conflict.Carriageway, "only a crossing cuts a carriageway", trench);
    }

    private void CheckSpans()
    {
        var poleNodes = network.Poles.Select(pole => pole.Node).ToHashSet();
        var spans = network.Trenches.Where(trench => trench.IsOverhead).ToList();
        foreach (var span in spans)
        {
            int poles = new[] { span.FromNode, span.ToNode }.Count(poleNodes.Contains);
            verifier.Require(
                poles >= (span.IsToSite ? 1 : 2),
                "a span hangs between poles, or from one to premises",
                span
            );
            bool isShortEnough =
                span.Metres <= options.MaxSpanMetres + ToleranceMetres
                || span.Construction == Construction.Existing
                || span.IsLocked;
            verifier.Require(isShortEnough, "no span is too long", span, () =>
                $"it is {Units.FormatLength(span.Metres)}"
            );
        }

        var drops = spans
            .Where(span => span.IsToSite)
            .SelectMany(span => new[] { span.FromNode, span.ToNode }, KeyValuePair.Create)
            .ToLookup(end => end.Value, end => end.Key);
        foreach (var pole in network.Poles)
        {
            var own = drops[pole.Node].ToList();
            bool addsNone = own.TrueForAll(span => span.Construction == Construction.Existing || span.IsLocked);
            verifier.Require(
                own.Count == pole.Drops && (own.Count <= options.DropsPerPole || addsNone),
                "a pole lists its drops, and has no more than its limit",
                pole
            );
        }
    }
}
