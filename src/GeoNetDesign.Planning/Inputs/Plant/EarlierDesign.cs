using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A stored design that a new one builds on or revises.</summary>
/// <param name="Folder">Where it lies.</param>
/// <param name="SummaryPath">The file whose hash stands for the whole of it.</param>
/// <param name="Design">Its network and settings.</param>
internal sealed record EarlierDesign(string Folder, string SummaryPath, Design Design)
{
    public Network Network => Design.Network;

    /// <summary>Whether the planner has drawn a trench in it, or drawn or moved a facility.</summary>
    public bool HasDrawnEdits { get; init; }
}
