namespace GeoNetDesign.Solvers.Search;

/// <summary>Why a native solver gave less than it was asked for. The heuristics' result then has to do.</summary>
internal enum SolverFailure
{
    NotLoaded,
    Failed,
    OutOfTime,
}
