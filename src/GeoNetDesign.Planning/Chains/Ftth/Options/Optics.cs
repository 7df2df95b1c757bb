using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>How much light a home's fibre loses, and how much it may lose. Losses are in decibels.</summary>
internal sealed class Optics
{
    // Routing comes before the cables, so it has to allow for splices that are not known yet.
    private const int SplicesToAllowFor = 8;

    // These keep the reach finite for a fibre without loss.
    private const double LeastLossPerMetre = 1e-12;
    private const double LongestReachMetres = 1e9;

    private readonly double lossPerMetre;
    private readonly double lossPerSplice;
    private readonly double fixedLoss;

    public Optics(SettingValues settings)
    {
        lossPerMetre = settings.Get(FtthSettings.FibreLossPerKm) / 1000;
        lossPerSplice = settings.Get(FtthSettings.SpliceLoss);
        MaxLoss = settings.Get(FtthSettings.MaxLoss);

        double connectorLoss = settings.Get(FtthSettings.Connectors) * settings.Get(FtthSettings.ConnectorLoss);
        double doublings = Math.Log2(settings.Get(FtthSettings.SplitRatio));
        fixedLoss = connectorLoss + doublings * settings.Get(FtthSettings.SplitterLoss);
    }

    /// <summary>The optical budget.</summary>
    public double MaxLoss { get; }

    /// <summary>How much fibre the budget leaves room for.</summary>
    public double ReachMetres
    {
        get
        {
            double leftForFibre = MaxLoss - fixedLoss - SplicesToAllowFor * lossPerSplice;
            double metres = leftForFibre / Math.Max(lossPerMetre, LeastLossPerMetre);
            return Math.Clamp(metres, 0, LongestReachMetres);
        }
    }

    /// <summary>From the exchange to a home. It is rounded to a hundredth, as it is written and judged.</summary>
    public double Loss(double metres, int splices) =>
        Math.Round(fixedLoss + metres * lossPerMetre + splices * lossPerSplice, 2);

    public bool IsOverBudget(double loss) => loss > MaxLoss;
}
