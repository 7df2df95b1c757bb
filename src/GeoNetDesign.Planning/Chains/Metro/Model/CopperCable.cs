using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>Runs from a low-speed building to a neighbour's multiplexer.</summary>
internal sealed record CopperCable : Route
{
    public static ElementKind Kind { get; } = ElementKind.Priced<CopperCable>("copper", "Copper", ElementShape.Line);

    public required string StreetId { get; init; }

    /// <summary>The building that it serves.</summary>
    public required string SiteId { get; init; }

    public required string MultiplexerId { get; init; }

    public required int Lines { get; init; }
}
