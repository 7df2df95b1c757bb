using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>A branch of the logical tree: routes with the same whole onward way. Its covers bear its cost.</summary>
internal sealed record MetroCable : Route
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<MetroCable>("cables", "Cables", ElementShape.Line);

    /// <summary>The cable that it runs into. Empty at an exchange.</summary>
    public required string IntoId { get; init; }

    /// <summary>The fibres that enter it from the streets at its vault, rounded up to whole buffer tubes.</summary>
    public required long NewFibres { get; init; }

    /// <summary>The new fibres, and those of the cables that run into it.</summary>
    public required long FibresUsed { get; init; }

    /// <summary>Its covers as a map labels them, such as "2×144 + 1×24".</summary>
    public required string Sizes { get; init; }
}
