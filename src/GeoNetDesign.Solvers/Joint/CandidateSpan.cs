namespace GeoNetDesign.Solvers.Joint;

/// <summary>A span that the integrated model may choose, in its two directions.</summary>
internal sealed record CandidateSpan(DirectedSpan Forward, DirectedSpan Backward)
{
    public DirectedSpan[] Directions => [Forward, Backward];
}
