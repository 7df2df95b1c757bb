using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Access.Model;

/// <summary>
/// Feeds one level from the level before it. For the first level it stands for the use of an exchange.
/// </summary>
internal sealed record Concentrator : Facility
{
    public static ElementKind Kind { get; } =
        ElementKind.Priced<Concentrator>("concentrators", "Concentrators", ElementShape.Point);

    /// <summary>The name of the level that it feeds.</summary>
    public required string Level { get; init; }

    /// <summary>The id of the cable or concentrator that brings the level before to its node, or empty.</summary>
    public required string FedBy { get; init; }

    /// <summary>The lines that it converts.</summary>
    public required long Load { get; init; }

    public override string FedLevel => Level;
}
