using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Layers;

/// <summary>A figure of an appraisal, under the name that both the summary and the table by cabinet give it.</summary>
internal sealed record AppraisalFigure(string Name, Func<Appraisal, double?> Read)
{
    public static IReadOnlyList<AppraisalFigure> All { get; } =
    [
        new("homes_connected", appraisal => appraisal.HomesConnected),
        new("cost_to_pass", appraisal => appraisal.Outlay.ToPass),
        new("cost_to_connect", appraisal => appraisal.Outlay.ToConnect),
        new("cost_to_pass_a_home", appraisal => appraisal.CostToPassAHome),
        new("cost_per_home_connected", appraisal => appraisal.CostPerHomeConnected),
        new("investment", appraisal => appraisal.Investment),
        new("yearly_margin", appraisal => appraisal.YearlyMargin),
        new("net_present_value", appraisal => appraisal.NetPresentValue),
        new("payback_years", appraisal => appraisal.PaybackYears),
    ];

    /// <summary>To two decimals. Adding 0 drops the sign of a negative zero.</summary>
    public double? Rounded(Appraisal appraisal) =>
        Read(appraisal) is { } value ? Units.RoundToCents(value) + 0.0 : null;
}
