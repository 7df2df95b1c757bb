using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The optical budget, in decibels.</summary>
internal sealed class Optics(SettingValues settings)
{
    // Routing comes before the cables, and has to allow for some welds.
    private const int WeldsToAllowFor = 8;

    private readonly double perMetre = settings.Get(FtthSettings.FibreLoss) / 1000;
    private readonly double perWeld = settings.Get(FtthSettings.WeldLoss);
    private readonly double always =
        settings.Get(FtthSettings.Connectors) * settings.Get(FtthSettings.ConnectorLoss)
        + Math.Log2(settings.Get(FtthSettings.SplitRatio)) * settings.Get(FtthSettings.SplitterLoss);

    public double Budget { get; } = settings.Get(FtthSettings.Budget);

    /// <summary>How many metres of fibre the budget leaves room for.</summary>
    public double Reach =>
        Math.Clamp((Budget - always - WeldsToAllowFor * perWeld) / Math.Max(perMetre, 1e-12), 0, 1e9);

    /// <summary>To a hundredth, as it is written and judged.</summary>
    public double Loss(double metres, int welds) => Math.Round(always + metres * perMetre + welds * perWeld, 2);
}
