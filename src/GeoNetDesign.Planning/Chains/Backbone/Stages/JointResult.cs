using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>The final solution of a backbone. All costs are in the solvers' money.</summary>
internal sealed record JointResult(JointBackboneMethod Method, EquippedLayout Equipped)
{
    /// <summary>The most that it lies above the optimum. Null if that is not known.</summary>
    public required long? Excess { get; init; }

    /// <summary>The cost before the joint search. Null if there was none, or if it had a budget to spend.</summary>
    public required long? StagedCost { get; init; }

    /// <summary>The cost before a budget for protection was spent. Null if there was none.</summary>
    public required long? UnprotectedCost { get; init; }
}
