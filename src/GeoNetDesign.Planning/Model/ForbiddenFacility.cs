namespace GeoNetDesign.Planning.Model;

/// <summary>
/// A place where the planner has forbidden a facility. It is listed so that later designs still know.
/// </summary>
internal sealed record ForbiddenFacility : NetworkElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<ForbiddenFacility>("forbidden_facilities", "Forbidden facilities", ElementShape.Point);

    /// <summary>The name of the kind of facility that may not stand there.</summary>
    public required string KindName { get; init; }
}
