namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>
/// What a piece of equipment does: it takes signals in one technology and sends them on in the same or another. It is
/// known by its name alone, because an edited design may list one that names no technologies.
/// </summary>
internal readonly record struct EquipmentType(string Name)
{
    /// <summary>Stored designs hold this name, so its form never changes.</summary>
    public static EquipmentType Between(string from, string to) => new($"{from} to {to}");

    public override string ToString() => Name;
}
