using GeoNetDesign.Solvers.Flows;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>What the parts of a passive optical network cost, beside its trenches and drops.</summary>
internal sealed record PonPrices
{
    /// <summary>By its homes, a distribution point.</summary>
    public required long[] Points { get; init; }

    /// <summary>By its homes, the buffer tubes that a point needs.</summary>
    public required int[] PointTubes { get; init; }

    /// <summary>By node, what housing a point in the street adds.</summary>
    public required long[] Chambers { get; init; }

    /// <summary>By its homes, the housing of a new cabinet. The last entry is for a full one.</summary>
    public required long[] Housings { get; init; }

    /// <summary>By a cabinet's homes, its splitters and its share of the exchange.</summary>
    public required long[] Equipment { get; init; }

    /// <summary>By its homes, the buffer tubes that a cabinet needs.</summary>
    public required int[] CabinetTubes { get; init; }

    public required CableRates Distribution { get; init; }

    public required CableRates Feeder { get; init; }

    /// <summary>
    /// Counted for each unit of length that a further cabinet's tree shares, to keep the areas apart.
    /// </summary>
    public required double Overlap { get; init; }
}
