using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>What kind of trench an edge would be, and what a metre of it costs.</summary>
/// <param name="IsLateral">Whether it leads from a road to a site.</param>
/// <param name="IsOffRoad">Whether it is a duct or a kept trench that follows no road, or the link to one.</param>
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
    public Construction Construction
    {
        get
        {
            if (Status.Lease is not null)
                return Construction.Leased;
            if (Status.IsExisting)
                return Construction.Existing;
            return IsLateral || IsOffRoad ? Construction.Lateral : Construction.Dig;
        }
    }
}
