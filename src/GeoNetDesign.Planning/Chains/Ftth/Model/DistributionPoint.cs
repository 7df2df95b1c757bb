using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>Where distribution cable ends and drops start.</summary>
internal sealed record DistributionPoint : NodeElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Priced<DistributionPoint>("distribution_points", "Distribution points", ElementShape.Point);

    public required PointLocation Location { get; init; }

    public required string CabinetId { get; init; }

    /// <summary>The cables that bring its buffer tubes. It has none if it stands at its cabinet.</summary>
    public string[] CableIds { get; init; } = [];

    /// <summary>Those that end here, with its spare fibres.</summary>
    public required int BufferTubes { get; init; }

    public required int Homes { get; init; }

    /// <summary>The ports of each of its boxes. An estimate sizes none.</summary>
    public int[] Boxes { get; init; } = [];

    /// <summary>None if its cabinet does all the splitting.</summary>
    public int Splitters { get; init; }

    /// <summary>A box of a design for construction is in a handhole or on a pole, and those count instead.</summary>
    public override bool IsNewStructure =>
        Location == PointLocation.Street && Boxes.Length == 0 && Reused.Count == 0 && Cost > 0;
}
