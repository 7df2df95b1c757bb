using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>
/// A cable from an exchange, a cabinet or a closure to where it is spliced, or to the node it serves.
/// </summary>
internal sealed record FtthCable : Route, ICapacityLimited
{
    public static ElementKind Kind { get; } = ElementKind.Priced<FtthCable>("cables", "Cables", ElementShape.Line);

    public required CableTier Tier { get; init; }

    /// <summary>The cabinet whose tree it is in. Empty for a feeder.</summary>
    public required string CabinetId { get; init; }

    /// <summary>The cable that it is spliced to at its start. Empty if it starts at an exchange or a cabinet.</summary>
    public required string FromCableId { get; init; }

    /// <summary>Its size.</summary>
    public required int BufferTubes { get; init; }

    /// <summary>Those in use have the lowest numbers.</summary>
    public required int BufferTubesUsed { get; init; }

    /// <summary>Those of all its buffer tubes.</summary>
    public int Fibres { get; init; }

    /// <summary>What it needs beyond its length, for coils in chambers and at poles.</summary>
    public double SlackMetres { get; init; }

    public double FibreMetres => Metres + SlackMetres;

    CapacityUse ICapacityLimited.Use => new("modules", BufferTubes, BufferTubesUsed);
}
