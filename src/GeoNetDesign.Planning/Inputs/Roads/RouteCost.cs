using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>What kind of trench an edge would be, and what a metre of it costs.</summary>
/// <param name="IsLateral">Whether it leads from a road to a site.</param>
/// <param name="IsOffRoad">Whether it is a duct that follows no road, or a link. A kept trench is neither.</param>
/// <param name="Factor">Multiplies the usual price of a metre.</param>
/// <param name="Extra">Is added to each metre after that.</param>
/// <param name="CostPerMetre">What those two come to.</param>
/// <param name="Status">Whether it is there already, kept or leased.</param>
internal readonly record struct RouteCost(
    bool IsLateral,
    bool IsOffRoad,
    double Factor,
    double Extra,
    double CostPerMetre,
    RouteStatus Status
)
{
    /// <summary>Null on centre lines.</summary>
    public Works? Works { get; init; }

    /// <summary>Null unless it is a duct that was laid over the roads.</summary>
    public Digging? Digging { get; init; }

    /// <summary>What is there already needs no setting up.</summary>
    public double SetupsPerMetre => Status.IsExisting ? 0 : Works?.SetupsPerMetre ?? 0;

    public double SetupCost => Works?.SetupCost ?? 0;

    public bool IsOverhead => Works?.IsOverhead ?? false;

    public Construction Construction
    {
        get
        {
            if (Status.Lease is not null)
                return Construction.Leased;
            if (Status.IsExisting)
                return Construction.Existing;
            if (IsOverhead)
                return Construction.Aerial;
            if (Works?.Laying == Laying.Crossing)
                return Construction.Crossing;
            return IsLateral || IsOffRoad ? Construction.Lateral : Construction.Dig;
        }
    }

    /// <param name="line">A road, or a line that the plant has added to the roads.</param>
    /// <param name="trenchCost">The usual price of a metre.</param>
    public static RouteCost Along(RoadLine line, double trenchCost)
    {
        double costPerMetre = trenchCost * line.PriceFactor + line.ExtraPerMetre;
        return new RouteCost(
            IsLateral: false,
            IsOffRoad: line.IsOffRoad && !(line.IsOwnRoute && line.Status.IsKept),
            line.PriceFactor,
            line.ExtraPerMetre,
            costPerMetre,
            line.Status
        )
        {
            Works = line.Works,
            Digging = line.Digging,
        };
    }

    /// <summary>A new trench in the place of a duct. Null if it is no duct, or digging is forbidden there.</summary>
    /// <param name="trenchCost">The usual price of a metre.</param>
    public RouteCost? WithoutDuct(double trenchCost)
    {
        if (Digging is not { ForbiddenBy: null } digging)
            return null;
        return this with
        {
            Factor = digging.Factor,
            Extra = digging.ExtraPerMetre,
            CostPerMetre = trenchCost * digging.Factor + digging.ExtraPerMetre,
            Digging = null,
            Status = Status with { IsExisting = false },
            Works = Works is null ? null : Works with { FreeWays = null },
        };
    }

    /// <summary>
    /// What a solver counts for so many metres. What is kept is paid in any case, and so counts nothing.
    /// </summary>
    public long MoneyUnitsFor(double metres) =>
        Status.IsKept ? 0 : Units.ToMoneyUnits(metres * (CostPerMetre + SetupsPerMetre * SetupCost));
}
