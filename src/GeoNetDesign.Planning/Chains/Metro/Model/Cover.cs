using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>One sheath along one cable. It is never split on its way to the exchange.</summary>
internal sealed record Cover : Cable
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Cover>("covers", "Covers", ElementShape.Line);

    public required string CableId { get; init; }

    /// <summary>The cover that it goes on as, or is spliced into. Empty at an exchange.</summary>
    public required string IntoId { get; init; }
}
