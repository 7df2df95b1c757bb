using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>A trench once more, so that a map can show what its cut would lose in a style of its own.</summary>
internal sealed record TrenchCut : NetworkElement
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<TrenchCut>("cuts", "Loss if cut", ElementShape.Line);

    public required string TrenchId { get; init; }

    public required int SitesLost { get; init; }

    public required double GbpsLost { get; init; }

    /// <summary>The first few of the lost sites, worded for a reader.</summary>
    public required string SiteNames { get; init; }

    public required LossBand Band { get; init; }
}
