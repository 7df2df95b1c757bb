using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>Joins a whole buffer tube to one of a cable further out. Each fibre keeps its number.</summary>
internal sealed record Splice : Element
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<Splice>("splices", "Splices", ElementShape.None);

    public required string ClosureId { get; init; }

    public required string FromCableId { get; init; }

    public required int FromTube { get; init; }

    public required string ToCableId { get; init; }

    public required int ToTube { get; init; }

    public override string Label => ClosureId;
}
