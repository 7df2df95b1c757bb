using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>One route of the traffic between two sites.</summary>
internal sealed record Connection : Element
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<Connection>("connections", "Connections", ElementShape.None);

    public required string FromSiteId { get; init; }

    public required string ToSiteId { get; init; }

    /// <summary>With the traffic of its site's radio guests and, for a hub, all that the hub gathers.</summary>
    public required double Gbps { get; init; }

    /// <summary>In order from its first site.</summary>
    public required string[] SpanIds { get; init; }

    /// <summary>The name of its technology on each span.</summary>
    public required string[] Technologies { get; init; }

    /// <summary>What it gathers in the equipment that it passes, and on a radio link before it.</summary>
    public required double Delay { get; init; }

    public required double Metres { get; init; }

    public required ConnectionRole Role { get; init; }

    public override string Label => FromSiteId;
}
