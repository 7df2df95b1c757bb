using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>A hop by radio from a site without cable, the guest, to a wired one, its host.</summary>
internal sealed record RadioLink : NodeLink
{
    public static ElementKind Kind { get; } = ElementKind.Priced<RadioLink>("links", "Radio links", ElementShape.Line);

    /// <summary>The guest and then the host, so that a map can find the link from either.</summary>
    public required string[] SiteIds { get; init; }

    public required string GuestId { get; init; }

    public required string HostId { get; init; }

    public required double Gbps { get; init; }
}
