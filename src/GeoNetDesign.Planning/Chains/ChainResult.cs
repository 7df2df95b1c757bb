using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Chains;

/// <summary>What a chain's stages give.</summary>
/// <param name="Network">All but its problems and prohibitions, which are the same job in every chain.</param>
/// <param name="Stages">What each stage came to.</param>
/// <param name="Roads">The roads that the network lies on.</param>
/// <param name="HubIds">The sites that were made hubs.</param>
internal sealed record ChainResult(
    Network Network,
    IReadOnlyList<StageResult> Stages,
    RoadNetwork Roads,
    IReadOnlyList<string> HubIds
)
{
    /// <summary>What a map shows as the roads, if the network lies on other lines than those.</summary>
    public RoadNetwork? CentreLines { get; init; }

    /// <inheritdoc cref="Design.Total"/>
    public StageResult? Total { get; init; }

    /// <inheritdoc cref="Design.Homes"/>
    public int? Homes { get; init; }

    /// <inheritdoc cref="Design.Business"/>
    public BusinessCase? Business { get; init; }

    /// <summary>The homes or other weight that it serves, if it has chosen whom to serve.</summary>
    public double? ChosenWeight { get; init; }

    public IReadOnlyList<Highlight> Highlights { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];
}
