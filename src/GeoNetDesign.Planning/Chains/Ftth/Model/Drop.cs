using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>
/// The cable from a distribution point to some premises. It needs no trench, and has no length indoors.
/// </summary>
internal sealed record Drop : LineElement
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Drop>("drops", "Drops", ElementShape.Line);

    public required string SiteId { get; init; }

    public required string PointId { get; init; }
}
