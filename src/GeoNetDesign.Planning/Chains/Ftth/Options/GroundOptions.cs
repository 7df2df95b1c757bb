using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>The values of the <see cref="GroundSettings"/>.</summary>
internal sealed class GroundOptions(SettingValues settings)
{
    private readonly Dictionary<RoadClass, RoadClassOffer> classes = ReadClasses(settings);
    private readonly IReadOnlyList<SurfaceOffer> surfaces = settings.Get(GroundSettings.Surfaces);

    public double TrenchCost { get; } = settings.Get(TrenchSettings.Cost);

    public double LateralFactor { get; } = settings.Get(TrenchSettings.LateralFactor);

    public double VergeMetres { get; } = settings.Get(GroundSettings.Verge);

    public double CrossingSpacingMetres { get; } = settings.Get(GroundSettings.CrossingSpacing);

    public double BridgeFactor { get; } = settings.Get(GroundSettings.BridgeFactor);

    public double TunnelFactor { get; } = settings.Get(GroundSettings.TunnelFactor);

    public double JunctionClearanceMetres { get; } = settings.Get(GroundSettings.JunctionClearance);

    public double MaxSpanMetres { get; } = settings.Get(GroundSettings.MaxSpan);

    public int DropsPerPole { get; } = settings.Get(GroundSettings.DropsPerPole);

    public double SpanCostPerMetre { get; } = settings.Get(GroundSettings.SpanCost);

    public double FlownDropCostPerMetre { get; } = settings.Get(GroundSettings.FlownDropCost);

    public double MakeReadyCost { get; } = settings.Get(GroundSettings.MakeReadyCost);

    public double RiserCost { get; } = settings.Get(GroundSettings.RiserCost);

    public double NewPoleCost { get; } = settings.Get(GroundSettings.NewPoleCost);

    public bool AllowsNewPoles { get; } = GroundSettings.AllowsNewPoles(settings);

    /// <summary>A flown drop is a span too.</summary>
    public double MaxFlownDropMetres => Math.Min(MaxSpanMetres, settings.Get(GroundSettings.MaxFlownDrop));

    /// <summary>A lane has the prices of a minor road.</summary>
    public RoadClassOffer this[RoadClass roadClass] =>
        classes[roadClass == RoadClass.Lane ? RoadClass.Minor : roadClass];

    public double WidthOf(RoadProfile road) => road.Width ?? this[road.Class].Width;

    /// <summary>From a road's centre line to the trench on either side.</summary>
    public double OffsetOf(RoadProfile road) => WidthOf(road) / 2 + VergeMetres;

    /// <summary>On the usual price of a trench, for a road's class and surface.</summary>
    public double FactorOf(RoadProfile road)
    {
        var surface = surfaces.FirstOrDefault(offer =>
            offer.Words.Contains(road.Surface, StringComparer.OrdinalIgnoreCase)
        );
        return this[road.Class].Factor * (surface?.Factor ?? 1);
    }

    /// <summary>The default stands for a class that the planner's list leaves out.</summary>
    private static Dictionary<RoadClass, RoadClassOffer> ReadClasses(SettingValues settings)
    {
        var given = settings.Get(GroundSettings.Classes);
        if (given.DistinctBy(offer => offer.Class).Count() < given.Count)
            throw new InputException(
                $"{settings.SourceOf(GroundSettings.Classes)} lists a class twice. Keep one entry for each."
            );
        var usual = GroundSettings.Classes.Read(GroundSettings.Classes.Default);
        return given.UnionBy(usual, offer => offer.Class).ToDictionary(offer => offer.Class);
    }
}
