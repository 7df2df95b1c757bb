using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Model;

internal sealed record BackboneCable : Cable
{
    public static ElementKind Kind { get; } = ElementKind.Priced<BackboneCable>("cables", "Cables", ElementShape.Line);

    /// <summary>The name of the highest technology on its stretch.</summary>
    public required string Technology { get; init; }

    /// <summary>Whether it stands for the strands of a lease, which its trenches pay for.</summary>
    public required bool IsLeased { get; init; }
}
