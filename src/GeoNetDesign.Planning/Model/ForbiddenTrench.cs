namespace GeoNetDesign.Planning.Model;

/// <summary>A stretch that the planner has forbidden. It is listed so that later designs still know.</summary>
internal sealed record ForbiddenTrench : NetworkElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<ForbiddenTrench>("forbidden_trenches", "Forbidden trenches", ElementShape.Line);

    /// <summary>Given for a lease only, since the ground beside it may still be dug.</summary>
    public required Construction? Construction { get; init; }
}
