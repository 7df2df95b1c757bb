namespace GeoNetDesign.Planning.Model;

/// <summary>A line that the design was to avoid, or one ring of such an area.</summary>
internal sealed record AvoidedLine : NetworkElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<AvoidedLine>("avoided", "Avoided", ElementShape.Line);

    public required string Name { get; init; }

    /// <summary>The rings of one area have the same number. A line has none.</summary>
    public required int? AreaNumber { get; init; }

    public required ObstacleEffect Effect { get; init; }

    public required double? Factor { get; init; }

    public required double? Surcharge { get; init; }
}
