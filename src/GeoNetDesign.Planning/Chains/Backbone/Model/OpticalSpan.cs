using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>The way that light takes between two regenerations. It must be no longer than the reach.</summary>
internal sealed record OpticalSpan : Route
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<OpticalSpan>("spans", "Spans", ElementShape.Line);

    public required long FibresUsed { get; init; }

    /// <summary>The names of those that it carries, the lowest first.</summary>
    public required string[] Technologies { get; init; }

    /// <summary>The name of the highest of them.</summary>
    public required string Technology { get; init; }

    public required double Gbps { get; init; }
}
