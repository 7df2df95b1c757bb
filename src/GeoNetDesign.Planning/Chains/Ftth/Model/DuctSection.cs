using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>A microduct or a bundle of them, from one chamber or branching to the next.</summary>
internal sealed record DuctSection : Route, ICapacityLimited
{
    public static ElementKind Kind { get; } = ElementKind.Priced<DuctSection>("ducts", "Ducts", ElementShape.Line);

    public required int Ways { get; init; }

    /// <summary>Where it is fullest. Each cable and each drop takes one.</summary>
    public required int WaysUsed { get; init; }

    /// <summary>
    /// The ducts and cables of its trench in a few words, for a map. Empty where that would only clutter it.
    /// </summary>
    public string Contents { get; init; } = "";

    CapacityUse ICapacityLimited.Use => new("ways", Ways, WaysUsed);
}
