using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>What the solver must know of the ground to keep a street's two routes apart.</summary>
internal interface IStreetGround
{
    /// <summary>The length by which they should keep apart.</summary>
    long Separation { get; }

    /// <summary>
    /// The streets along which a load's way by one of its routes runs beside its way by the other. Those ways start
    /// inside the loaded street, so that one may be among them.
    /// </summary>
    EdgeExposure[] FindSideBySide(int load, RoutePair routes, PairSide side);
}
