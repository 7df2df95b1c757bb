using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>
/// The cable from a distribution point to some premises. It has no length indoors. In an estimate it needs no trench,
/// and so has no nodes.
/// </summary>
internal sealed record Drop : Route
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Drop>("drops", "Drops", ElementShape.Line);

    public required string SiteId { get; init; }

    public required string PointId { get; init; }

    /// <summary>What it needs beyond its length, to go up or down poles.</summary>
    public double SlackMetres { get; init; }

    /// <summary>One for each home of its premises. An estimate counts none.</summary>
    public int Terminals { get; init; }

    public override bool IsLaid => FromNode.Length > 0;

    public double FibreMetres => Metres + SlackMetres;
}
