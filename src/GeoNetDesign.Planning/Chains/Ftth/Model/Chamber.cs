using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>A pit with a lid, in which cables are pulled, coiled and spliced.</summary>
internal sealed record Chamber : NodeElement
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Chamber>("chambers", "Chambers", ElementShape.Point);

    public required ChamberType Type { get; init; }

    /// <summary>A joint goes where the cables need it, and on forbidden ground is marked as a problem.</summary>
    public override bool IsNewStructure => Type == ChamberType.Handhole && Reused.Count == 0 && Cost > 0;
}
