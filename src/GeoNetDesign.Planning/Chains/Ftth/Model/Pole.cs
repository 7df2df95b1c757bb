using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>A pole that the design uses.</summary>
internal sealed record Pole : NodeElement
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Pole>("poles", "Poles", ElementShape.Point);

    /// <summary>The planner's name for it, or empty.</summary>
    public string Name { get; init; } = "";

    public required bool IsNew { get; init; }

    /// <summary>Of making it ready, or of setting it.</summary>
    public required double SiteCost { get; init; }

    /// <summary>The spans from it to premises.</summary>
    public required int Drops { get; init; }

    public override bool IsNewStructure => IsNew && Reused.Count == 0 && Cost > 0;
}
