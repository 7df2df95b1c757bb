using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>
/// A street that the map offers no way round, such as a cul-de-sac or a single bridge. Or else a part of a trench along
/// which one route runs beside the other.
/// </summary>
internal sealed record UnprotectedStretch : Route
{
    public const string IdPrefix = "U";

    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<UnprotectedStretch>("unprotected", "Unprotected", ElementShape.Line);

    /// <summary>How many depend on some of it.</summary>
    public required int Buildings { get; init; }

    /// <summary>Whether it is such a part. That lies in one trench, and need not end at nodes.</summary>
    public bool IsSideBySide { get; init; }

    public override bool IsLaid => !IsSideBySide;
}
