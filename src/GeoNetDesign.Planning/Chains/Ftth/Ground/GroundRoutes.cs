using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Prices each kind of candidate route, as a line without points.</summary>
internal sealed class GroundRoutes(GroundOptions options)
{
    // Each is shared by very many lines.
    private static readonly Dictionary<Laying, Works> PlainWorks = Enum.GetValues<Laying>()
        .ToDictionary(laying => laying, laying => new Works(laying));

    /// <summary>A side or a lane has the price, the names and the owner of its road.</summary>
    public RoadLine Along(RoadLine road)
    {
        var laying = road.Profile.Class == RoadClass.Lane ? Laying.Lane : Laying.Side;
        double factor = options.FactorOf(road.Profile);
        if (road.IsEnclosed)
        {
            laying = road.Level > 0 ? Laying.Bridge : Laying.Tunnel;
            factor = road.Level > 0 ? options.BridgeFactor : options.TunnelFactor;
        }
        return road with
        {
            Points = [],
            Level = road.IsEnclosed ? road.Level : 0,
            ChangesLevel = false,
            HasEndLevels = false,
            HasEveryJunction = false,
            PriceFactor = road.PriceFactor * factor,
            Works = PlainWorks[laying],
        };
    }

    /// <param name="crossed">The hardest thing that it passes under.</param>
    /// <param name="metres">The length over which its fixed price is spread.</param>
    public RoadLine Crossing(RoadClass crossed, double metres)
    {
        var offer = options[crossed];
        var works = new Works(Laying.Crossing)
        {
            Crosses = crossed,
            SetupCost = offer.CrossingCost,
            SetupsPerMetre = 1 / metres,
        };

        // No building fronts a line that is off the roads.
        return new RoadLine([], PriceFactor: 0)
        {
            ExtraPerMetre = offer.CrossingPerMetre,
            IsOffRoad = true,
            Works = works,
        };
    }

    /// <summary>One of the lines that are added once the streets are joined.</summary>
    /// <param name="laying">A lead-in, spur, riser, span or flown drop.</param>
    /// <param name="metres">Its length.</param>
    /// <param name="digging">The obstacles on its way.</param>
    public RouteCost Branch(Laying laying, double metres, ObstaclePiece digging)
    {
        var works = PlainWorks[laying];
        if (laying == Laying.Riser)
            works = works with { SetupCost = options.RiserCost, SetupsPerMetre = 1 / metres };

        double factor = works.IsOverhead ? 0 : Math.Round(options.LateralFactor * digging.Factor, 9);
        double hanging = laying == Laying.Span ? options.SpanCostPerMetre : options.FlownDropCostPerMetre;
        double extra = works.IsOverhead ? hanging : digging.ExtraPerMetre;
        bool isToSite = laying is Laying.LeadIn or Laying.FlownDrop;
        return new RouteCost(
            isToSite,
            IsOffRoad: !isToSite,
            factor,
            extra,
            options.TrenchCost * factor + extra,
            Status: default
        )
        {
            Works = works,
        };
    }
}
