using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>A box in which cables are spliced where they meet outside a shelter.</summary>
internal sealed record SpliceClosure : NodeElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Priced<SpliceClosure>("closures", "Closures", ElementShape.Point);
}
