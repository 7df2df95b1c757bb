namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// One cover along one cable. It continues one of the incoming covers, or is new and has any number spliced into it.
/// </summary>
internal sealed class LaidCover(int cable, int fibres, int used, LaidCover? continues, LaidCover[] spliced)
{
    public int Cable => cable;

    /// <summary>Its capacity.</summary>
    public int Fibres => fibres;

    /// <summary>How many of its fibres are working.</summary>
    public int Used => used;

    /// <summary>The incoming cover that goes on as this one; null if this one is new.</summary>
    public LaidCover? Continues => continues;

    /// <summary>The incoming covers that are spliced into this one.</summary>
    public IReadOnlyList<LaidCover> Spliced => spliced;
}
