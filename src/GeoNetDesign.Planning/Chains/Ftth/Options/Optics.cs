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
    private readonly double lossPerConnector;
    private readonly double fixedLoss;

    private readonly double longestMetres;
    private readonly double differentialMetres;

    // An estimate only tells of homes that lose too little or lie too far.
    private readonly bool isEstimate;

    public Optics(SettingValues settings)
    {
        lossPerMetre = settings.Get(FtthSettings.FibreLossPerKm) / 1000;
        lossPerSplice = settings.Get(FtthSettings.SpliceLoss);
        lossPerConnector = settings.Get(FtthSettings.ConnectorLoss);
        var optics = OpticalClass.All.First(known => known.Name == settings.Get(FtthSettings.OpticsClass));
        ClassName = optics.Name;
        MaxLoss = settings.HasDefault(FtthSettings.MaxLoss) ? optics.MostLoss : settings.Get(FtthSettings.MaxLoss);
        isEstimate = !FtthSettings.IsConstruction(settings);
        LeastLoss = optics.LeastLoss;
        longestMetres = settings.Get(FtthSettings.OpticsReach);
        differentialMetres = settings.Get(FtthSettings.DifferentialReach);

        double connectorLoss = settings.Get(FtthSettings.Connectors) * lossPerConnector;
        double doublings = Math.Log2(settings.Get(FtthSettings.SplitRatio));
        fixedLoss = connectorLoss + doublings * settings.Get(FtthSettings.SplitterLoss);
    }

    public string ClassName { get; }

    /// <summary>The optical budget.</summary>
    public double MaxLoss { get; }

    /// <summary>A home that loses less blinds its receiver.</summary>
    public double LeastLoss { get; }

    /// <summary>How much fibre the budget leaves room for.</summary>
    public double ReachMetres
    {
        get
        {
            double leftForFibre = MaxLoss - fixedLoss - SplicesToAllowFor * lossPerSplice;
            double metres = leftForFibre / Math.Max(lossPerMetre, LeastLossPerMetre);
            return Math.Clamp(metres, 0, isEstimate ? LongestReachMetres : longestMetres);
        }
    }

    /// <summary>With no more fibre than this, a home is within the budget and the reach.</summary>
    public double UnflaggedMetres => Math.Min(ReachMetres, longestMetres);

    /// <summary>From the exchange to a home. It is rounded to a hundredth, as it is written and judged.</summary>
    /// <param name="metres">Of fibre, with its slack.</param>
    /// <param name="splices">On its way.</param>
    /// <param name="isSplitAtPoint">A splitter at the distribution point adds a connector.</param>
    /// <param name="attenuation">That of its OLT port.</param>
    public double Loss(double metres, int splices, bool isSplitAtPoint, double attenuation)
    {
        double added = attenuation + (isSplitAtPoint ? lossPerConnector : 0);
        return Math.Round(fixedLoss + metres * lossPerMetre + splices * lossPerSplice + added, 2);
    }

    /// <summary>The whole decibels that bring the nearest home of an OLT port up to the least loss.</summary>
    public double AttenuationFor(double leastLoss) => isEstimate ? 0 : Math.Max(0, Math.Ceiling(LeastLoss - leastLoss));

    /// <param name="metres">Of a home's fibre.</param>
    /// <param name="nearestMetres">Of the shortest on the same OLT port.</param>
    public bool IsOutOfReach(double metres, double nearestMetres) =>
        Math.Round(metres, 3) > longestMetres || Math.Round(metres - nearestMetres, 3) > differentialMetres;

    public bool IsOverBudget(double loss) => loss > MaxLoss;
}
