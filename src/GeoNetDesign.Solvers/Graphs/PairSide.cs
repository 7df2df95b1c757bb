namespace GeoNetDesign.Solvers.Graphs;

/// <summary>One of the two routes of a pair. The pair's exposure is measured along the first.</summary>
internal enum PairSide
{
    First,
    Second,
}
