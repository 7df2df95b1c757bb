using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>A building in which signals are regenerated, or converted to another technology.</summary>
internal sealed record Shelter : Facility
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Shelter>("shelters", "Shelters", ElementShape.Point);

    public required EquipmentType[] Equipment { get; init; }

    /// <summary>The name of the highest technology among its equipment. Empty if it has none.</summary>
    public required string Technology { get; init; }
}
