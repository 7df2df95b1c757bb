using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>The values of the <see cref="MaterialSettings"/>.</summary>
internal sealed class Materials(SettingValues settings)
{
    /// <summary>By ways, with the price of a metre.</summary>
    public SizeCatalogue Ducts { get; } =
        new(settings, MaterialSettings.Ducts, 1 - settings.Get(MaterialSettings.DuctReserve));

    /// <summary>By homes.</summary>
    public SizeCatalogue Cabinets { get; } =
        new(settings, MaterialSettings.Cabinets, settings.Get(MaterialSettings.CabinetFill));

    /// <summary>By ports.</summary>
    public SizeCatalogue Points { get; } =
        new(settings, MaterialSettings.Points, settings.Get(MaterialSettings.PointFill));

    public double ChamberSpacingMetres { get; } = settings.Get(MaterialSettings.ChamberSpacing);

    public double HandholeCost { get; } = settings.Get(MaterialSettings.HandholeCost);

    public double JointChamberCost { get; } = settings.Get(MaterialSettings.JointChamberCost);

    public double ChamberSlackMetres { get; } = settings.Get(MaterialSettings.ChamberSlack);

    public double PoleSlackMetres { get; } = settings.Get(MaterialSettings.PoleSlack);

    public double RiserMetres { get; } = settings.Get(MaterialSettings.RiserHeight);

    public double TerminalCost { get; } = settings.Get(MaterialSettings.TerminalCost);

    public double OltPortCost { get; } = settings.Get(MaterialSettings.OltPortCost);

    public int PortsPerCard { get; } = settings.Get(MaterialSettings.PortsPerCard);

    public double CardCost { get; } = settings.Get(MaterialSettings.CardCost);

    public int FibresPerFrame { get; } = settings.Get(MaterialSettings.FibresPerFrame);

    public double FrameCost { get; } = settings.Get(MaterialSettings.FrameCost);

    public double AttenuatorCost { get; } = settings.Get(MaterialSettings.AttenuatorCost);

    public double CivilLabour { get; } = settings.Get(MaterialSettings.CivilLabour);

    public double LayingLabour { get; } = settings.Get(MaterialSettings.LayingLabour);

    public double FittingLabour { get; } = settings.Get(MaterialSettings.FittingLabour);
}
