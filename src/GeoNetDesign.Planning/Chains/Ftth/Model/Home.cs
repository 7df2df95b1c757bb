using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>One home that is served, with its fibre from a splitter's port to its distribution point.</summary>
internal sealed record Home : Element
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<Home>("homes", "Homes", ElementShape.None);

    public required string SiteId { get; init; }

    /// <summary>Counts the homes of its site from 1.</summary>
    public required int Number { get; init; }

    public required string PointId { get; init; }

    /// <summary>The cable in which its fibre reaches the point. Empty if the point stands at its cabinet.</summary>
    public required string CableId { get; init; }

    /// <summary>The buffer tube in that cable, if there is one.</summary>
    public required int? Tube { get; init; }

    public required int Fibre { get; init; }

    /// <summary>The cable in which its fibre leaves the cabinet. Empty if the point stands there.</summary>
    public required string CabinetCableId { get; init; }

    /// <summary>The buffer tube in that cable, if there is one.</summary>
    public required int? CabinetTube { get; init; }

    public required string SplitterId { get; init; }

    public required int Port { get; init; }

    /// <summary>All the way from the exchange.</summary>
    public double LossDb { get; init; }

    public override string Label => SiteId;
}
