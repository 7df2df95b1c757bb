using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>
/// What the stages came to. They are measured on the final network, so its route may be dearer than the route stage's
/// own, for the sake of its cables.
/// </summary>
internal sealed class BackboneStages(
    BackboneInput input,
    StagedBackbone staged,
    JointResult joint,
    BackboneNetwork network,
    TimeSpan searchTime
)
{
    private static readonly Stage Route = new("route", "trenches and shelters");
    private static readonly Stage Equip = new("equip", "equipment, cables and closures");

    public static Stage Total { get; } = new("whole", "all of it at once");

    public StageResult MeasureTotal() =>
        StageResult.Create(Total, NameOf(joint.Method), network.TotalCost, joint.Excess, searchTime);

    public IReadOnlyList<StageResult> ListStages()
    {
        if (joint.Method == JointBackboneMethod.Integrated)
            return [MeasureTotal() with { Stage = Total with { Name = "integrated" } }];

        double trenchCost = network.Trenches.Sum(trench => trench.Cost);
        double shelterCost = joint.Equipped.Layout.Shelters.Sum(input.ShelterPriceAt);
        double routeCost = Units.RoundToCents(trenchCost + shelterCost);
        return [MeasureRoute(routeCost), MeasureEquip(network.TotalCost - routeCost)];
    }

    private static string NameOf(JointBackboneMethod method) =>
        method switch
        {
            JointBackboneMethod.Staged => "staged",
            JointBackboneMethod.Joint => "joint",
            JointBackboneMethod.Integrated => "integrated",
        };

    private StageResult MeasureRoute(double cost)
    {
        long? excess = joint.Equipped.Layout.RouteCost - staged.Route.LowerBound;
        return StageResult.Create(Route, staged.Route.Method, cost, excess, staged.RoutingTime);
    }

    private StageResult MeasureEquip(double cost)
    {
        var equipped = joint.Equipped;
        return StageResult.Create(
            Equip,
            equipped.Plan.Method,
            cost,
            equipped.PossibleSaving,
            searchTime - staged.RoutingTime
        );
    }
}
