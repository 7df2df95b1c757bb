namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Traffic between two nodes, with the delay that it has gathered before. A protected one needs a spare path.
/// </summary>
internal readonly record struct Circuit(int From, int To, long Load, long Delay = 0, bool IsProtected = false)
{
    public bool HasEndAt(int node) => node == From || node == To;
}
