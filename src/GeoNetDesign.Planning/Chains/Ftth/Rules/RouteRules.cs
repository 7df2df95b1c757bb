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
        foreach (var cabinet in network.Cabinets)
            CheckCabinet(cabinet);
        foreach (var trench in network.Trenches.Where(trench => !trench.IsDug))
            CheckMark(trench, trench.Conflict, found: null);
        foreach (var drop in network.Drops)
            verifier.Require(drop.IsLaid, "a drop lies in trenches or spans", drop);
    }

    private void CheckCabinet(Cabinet cabinet)
    {
        const string Rule = "a cabinet stands beside the street and clear of junctions, or is marked as a conflict";
        var conflict = cabinet.IsExisting
            ? null
            : surroundings.FindConflict(cabinet.Points[0], options.JunctionClearanceMetres);
        verifier.Require(conflict is null || cabinet.Conflict is not null, Rule, cabinet);
        CheckMark(cabinet, cabinet.Conflict, conflict);
    }

    /// <summary>A design that is stored without its carriageways shows only the buildings in its way.</summary>
    private void CheckMark(Element element, Conflict? marked, Conflict? found)
    {
        bool canBeSeen = marked == Conflict.Building || network.Carriageways.Count > 0;
        if (marked is not null && canBeSeen)
            verifier.Require(marked == found, "a conflict is marked only where there is one", element);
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
        CheckMark(trench, trench.Conflict, conflict);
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
