using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>Holds the splitters, between the feeder and its own tree of distribution cables.</summary>
internal sealed record Cabinet : Facility
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Cabinet>("cabinets", "Cabinets", ElementShape.Point);

    /// <summary>The feeder cables that bring its buffer tubes. It has none if it stands at an exchange.</summary>
    public string[] CableIds { get; init; } = [];

    /// <summary>Those that it takes from the feeder, with its spare fibres.</summary>
    public required int BufferTubes { get; init; }

    /// <summary>In homes.</summary>
    public required int Capacity { get; init; }

    public required int Homes { get; init; }

    /// <summary>One for each feeder fibre in use, so the patches are among them.</summary>
    public required int Splitters { get; init; }

    /// <summary>The feeder fibres that pass it unsplit, on their way to a splitter at a distribution point.</summary>
    public int Patches { get; init; }

    /// <summary>
    /// In homes, as in the catalogue. Null in an estimate, and for one that is not from the catalogue.
    /// </summary>
    public int? Size { get; init; }

    public Conflict? Conflict { get; init; }

    public override int? HomeCapacity => Capacity;
}
