using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A stored design that a new one builds on or revises.</summary>
/// <param name="Folder">Where it lies.</param>
/// <param name="SummaryPath">The file whose hash stands for the whole of it.</param>
/// <param name="Design">Its network and settings.</param>
internal sealed record EarlierDesign(string Folder, string SummaryPath, Design Design)
{
    public Network Network => Design.Network;

    /// <summary>Its <c>summary.json</c>, as it was read.</summary>
    public required JsonObject Summary { get; init; }

    /// <summary>The total that the summary states, if it states one.</summary>
    public required double? DesignedCost { get; init; }

    /// <summary>Whether the planner has drawn a trench in it, or drawn or moved a facility.</summary>
    public bool HasDrawnEdits { get; init; }

    /// <summary>Whether other settings have its prices and rules.</summary>
    public bool HasSameRules(SettingValues settings) =>
        settings
            .DifferencesFrom(Design.Settings)
            .All(key => key.Split('.')[0] is "output" or "sites" or "revise" or "business");
}
