using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>Shares one fibre among some homes. Its cost is a part of its cabinet's, or of its point's.</summary>
internal sealed record Splitter : NetworkElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<Splitter>("splitters", "Splitters", ElementShape.None);

    public required string CabinetId { get; init; }

    /// <summary>The cable that brings its fibre. Empty if it stands where that fibre starts.</summary>
    public required string CableId { get; init; }

    /// <summary>The buffer tube in that cable, if there is one.</summary>
    public required int? Tube { get; init; }

    public required int Fibre { get; init; }

    public required int Homes { get; init; }

    /// <summary>
    /// Its outputs, of which a patch has one. Null if it was stored without, and so has the whole split ratio.
    /// </summary>
    public int? Ratio { get; init; }

    /// <summary>The distribution point that it is in. Empty if it is in its cabinet.</summary>
    public string PointId { get; init; } = "";

    /// <summary>For one in a point, the splitter or patch in the cabinet that feeds it.</summary>
    public string FromSplitterId { get; init; } = "";

    public int? FromPort { get; init; }

    /// <summary>For one in a cabinet, in a design for construction.</summary>
    public string ExchangeId { get; init; } = "";

    /// <summary>Counts that exchange's ports from 1.</summary>
    public int? OltPort { get; init; }

    /// <summary>The attenuator at that port, in decibels.</summary>
    public double AttenuationDb { get; init; }

    public bool IsInCabinet => PointId.Length == 0;
}
