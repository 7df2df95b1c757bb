using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>The box at the end of a cable in which its buffer tubes are spliced to those of further cables.</summary>
internal sealed record SpliceClosure : NodeElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Priced<SpliceClosure>("closures", "Closures", ElementShape.Point);

    public required CableTier Tier { get; init; }

    /// <summary>The cable that ends in it.</summary>
    public required string CableId { get; init; }

    /// <summary>The size of that cable, which decides the size of the box.</summary>
    public required int BufferTubes { get; init; }

    /// <summary>The buffer tubes that go on. Those that serve this node are not spliced.</summary>
    public required int SplicedTubes { get; init; }

    /// <summary>Those of them that an earlier phase has spliced.</summary>
    public int SplicedBefore { get; init; }

    public int NewlySpliced => SplicedTubes - SplicedBefore;
}
