using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>One of the two ways from a street's vaults to an exchange. Its fibres lie in covers.</summary>
internal sealed record StreetRoute : Route
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<StreetRoute>("routes", "Routes", ElementShape.Line);

    public required string StreetId { get; init; }

    /// <summary>Those of its street, rounded up to whole buffer tubes.</summary>
    public required long Fibres { get; init; }
}
