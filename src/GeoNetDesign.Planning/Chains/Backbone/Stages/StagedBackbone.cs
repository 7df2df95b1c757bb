using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>A backbone from its two stages, which keeps every rule but has no spare routes yet.</summary>
/// <param name="Traffic">With the radio links that were chosen.</param>
/// <param name="Flows">The traffic of each circuit.</param>
/// <param name="Route">What the route stage found.</param>
/// <param name="Equipped">What the equip stage made of that.</param>
internal sealed record StagedBackbone(
    Traffic Traffic,
    TrafficFlow[] Flows,
    Solved<RelayNetwork> Route,
    EquippedLayout Equipped
)
{
    /// <summary>The part of the search that went into routing.</summary>
    public TimeSpan RoutingTime { get; init; }

    /// <summary>The problem with its circuits.</summary>
    public JointBackboneProblem Problem => Equipped.Layout.JointProblem;
}
