using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>A street that the map offers no way round, such as a cul-de-sac or a single bridge.</summary>
internal sealed record UnprotectedStretch : Route
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<UnprotectedStretch>("unprotected", "Unprotected", ElementShape.Line);

    /// <summary>How many depend on some of it.</summary>
    public required int Buildings { get; init; }
}
