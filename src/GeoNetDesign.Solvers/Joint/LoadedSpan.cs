using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>The light of all the paths that take one run between two regenerations.</summary>
internal sealed class LoadedSpan(Leg leg, int technologies)
{
    public Run Run => leg.Run;

    public ulong Key => leg.SpanKey;

    /// <summary>The slots of those paths.</summary>
    public HashSet<int> Users { get; } = [];

    /// <summary>By technology.</summary>
    public long[] Loads { get; } = new long[technologies];

    public long Fibres { get; set; }

    /// <summary>Whether the loads have changed since the fibres were counted.</summary>
    public bool IsStale { get; set; }
}
