namespace GeoNetDesign.Solvers.Relay;

/// <summary>What decides among the paths that a signal can take through a built network.</summary>
internal enum PathPreference
{
    /// <summary>The shortest path, with as few regenerations as that allows.</summary>
    Shortest,

    /// <summary>The fewest regenerations, even by a longer path.</summary>
    FewestRegenerations,

    /// <summary>The shortest path, regenerating at every shelter on it, so that traffic shares fibres early.</summary>
    EveryShelter,
}
