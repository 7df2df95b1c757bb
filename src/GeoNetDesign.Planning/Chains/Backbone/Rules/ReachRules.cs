using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>Light must not run further than the reach, in metres, between two regenerations.</summary>
internal sealed class ReachRules(BackboneNetwork network, double reach, Verifier verifier)
{
    private const string Rule = "no span exceeds the reach";
    private const double ToleranceMetres = 0.001;

    private readonly HashSet<string> sheltered = [.. network.Shelters.Select(shelter => shelter.Node)];

    // Many connections share a run of spans, and each run is reported once.
    private readonly HashSet<string> checkedRuns = [];

    public void CheckSpan(OpticalSpan span)
    {
        string Detail() => $"it is {Units.FormatLength(span.Metres)} against {Units.FormatLength(reach)}";
        verifier.Require(IsWithinReach(span.Metres), Rule, span, Detail);
    }

    /// <summary>Where a shelter is missing, the light has to go on through the next span.</summary>
    /// <param name="spans">Those of one connection.</param>
    /// <param name="nodes">Their ends, in order.</param>
    public void CheckWay(OpticalSpan[] spans, List<string> nodes)
    {
        int start = 0;
        for (int end = 1; end <= spans.Length; end++)
        {
            if (end < spans.Length && !sheltered.Contains(nodes[end]))
                continue;
            if (end - start > 1)
                CheckRun(spans[start..end], nodes[(start + 1)..end]);
            start = end;
        }
    }

    private bool IsWithinReach(double metres) => metres <= reach + ToleranceMetres;

    private void CheckRun(OpticalSpan[] run, List<string> unshelteredNodes)
    {
        string[] ids = Array.ConvertAll(run, span => span.Id);
        if (!checkedRuns.Add(string.Join(',', ids)))
            return;

        double metres = run.Sum(span => span.Metres);
        string Detail() =>
            $"with no shelter at {string.Join(" and ", unshelteredNodes)}, "
            + $"it runs on through {string.Join(" and ", ids.Skip(1))}, "
            + $"{Units.FormatLength(metres)} in all against {Units.FormatLength(reach)}";
        verifier.Require(IsWithinReach(metres), Rule, run[0], Detail);
    }
}
