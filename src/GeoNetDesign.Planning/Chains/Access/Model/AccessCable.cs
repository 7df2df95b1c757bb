using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Access.Model;

/// <summary>The lines of one level, for as far as their number stays the same.</summary>
internal sealed record AccessCable : Route
{
    public static ElementKind Kind { get; } = ElementKind.Priced<AccessCable>("cables", "Cables", ElementShape.Line);

    /// <summary>The name of its level.</summary>
    public required string Level { get; init; }

    /// <summary>
    /// The id of the cable or concentrator that brings its level to its first node. Empty at an exchange.
    /// </summary>
    public required string FedBy { get; init; }

    /// <summary>The lines that it carries.</summary>
    public required long Flow { get; init; }

    /// <summary>
    /// Its length, with each stretch weighted by the factor on its price. The level's fixed cost is for this.
    /// </summary>
    public required double PricedMetres { get; init; }

    /// <summary>What it pays for ducts, crossings and roads that have a price of their own.</summary>
    public required double Tolls { get; init; }
}
