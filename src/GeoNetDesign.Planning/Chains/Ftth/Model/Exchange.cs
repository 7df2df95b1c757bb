using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>
/// The equipment at a hub: an OLT port for each feeder fibre in use, and frames on which the cables end.
/// </summary>
internal sealed record Exchange : NodeElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Priced<Exchange>("exchanges", "Exchanges", ElementShape.Point);

    public required int Ports { get; init; }

    public required int Cards { get; init; }

    public required int Frames { get; init; }

    public required int Attenuators { get; init; }
}
