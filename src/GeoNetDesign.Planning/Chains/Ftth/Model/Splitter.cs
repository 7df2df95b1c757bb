using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>Shares one feeder fibre among some homes. Its cost is a part of its cabinet's.</summary>
internal sealed record Splitter : NetworkElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<Splitter>("splitters", "Splitters", ElementShape.None);

    public required string CabinetId { get; init; }

    /// <summary>The feeder cable that brings its fibre. Empty if its cabinet stands at an exchange.</summary>
    public required string CableId { get; init; }

    /// <summary>The buffer tube in that cable, if there is one.</summary>
    public required int? Tube { get; init; }

    public required int Fibre { get; init; }

    public required int Homes { get; init; }
}
