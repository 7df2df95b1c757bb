namespace GeoNetDesign.Solvers.Pon;

/// <summary>Says which trees may feed what a <see cref="BranchSearch"/> is to connect.</summary>
internal interface IFeedTerms
{
    /// <summary>How far from its source a tree may take it. Negative if that tree cannot take it at all.</summary>
    long ReachOf(int tree);
}
