using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Chains.Backbone.Resilience;
using GeoNetDesign.Planning.Chains.Backbone.Stages;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>What a backbone's summary says beside its costs.</summary>
internal sealed class BackboneFigures(BackboneNetwork network, CutLosses losses, JointResult joint)
{
    public List<Figure> ListFigures() =>
        [
            new("two_stage_cost", TotalCostAt(joint.StagedCost)),
            new("unprotected_cost", UnprotectedCost()),
            new("gbps", losses.TotalGbps),
            new("protected_gbps", losses.ProtectedGbps),
        ];

    public List<Highlight> ListHighlights()
    {
        List<Highlight> highlights = [];
        var leases = network.Trenches.Where(trench => trench.Construction == Construction.Leased);
        double leasedMetres = leases.Sum(trench => trench.Metres);
        if (leasedMetres > 0)
            highlights.Add(new Highlight("Leased", Units.FormatLength(leasedMetres)));
        if (network.RadioLinks.Count > 0)
            highlights.Add(new Highlight("Radio links", $"{network.RadioLinks.Count:N0}"));
        highlights.AddRange(ProtectionHighlights());
        return highlights;
    }

    private IEnumerable<Highlight> ProtectionHighlights()
    {
        double? unprotectedCost = UnprotectedCost();
        bool hasSpares = network.Connections.Any(connection => connection.Role == ConnectionRole.Spare);
        if (hasSpares || unprotectedCost is not null)
            yield return new Highlight("Protected", $"{losses.ProtectedGbps:#,0.##} of {losses.TotalGbps:#,0.##} Gbps");

        if (unprotectedCost > 0)
        {
            double extraShare = Math.Max(0, network.TotalCost / unprotectedCost.Value - 1);
            yield return new Highlight("Spent on protection", $"{extraShare:0.0%} more");
        }
    }

    /// <summary>The total before a budget for protection was spent. Null if there was none.</summary>
    private double? UnprotectedCost() =>
        TotalCostAt(joint.UnprotectedCost) is { } cost ? Math.Min(network.TotalCost, cost) : null;

    /// <summary>The total of another solution, from its cost in the solvers' money.</summary>
    private double? TotalCostAt(long? solverCost)
    {
        if (solverCost is null)
            return null;
        double difference = (solverCost.Value - joint.Equipped.Cost) / Units.PerMoney;
        return Units.RoundToCents(network.TotalCost + difference);
    }
}
