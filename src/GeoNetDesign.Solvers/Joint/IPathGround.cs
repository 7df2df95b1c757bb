using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>What the solver must know of the ground to keep two paths apart. Several threads may ask at once.</summary>
internal interface IPathGround
{
    /// <summary>The length by which they should keep apart.</summary>
    long Separation { get; }

    /// <summary>Where a path runs beside another. Edges that both take are left out.</summary>
    EdgeExposure[] FindSideBySide(IEnumerable<int> path, IEnumerable<int> other);
}
