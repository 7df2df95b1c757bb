using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>The ground that a cabinet serves, or one piece of that.</summary>
internal sealed record CabinetArea : AreaElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<CabinetArea>("areas", "Cabinet areas", ElementShape.Area) with
        {
            IsSurroundings = true,
        };

    public required string CabinetId { get; init; }

    /// <summary>Those of the cabinet's premises that lie in this piece.</summary>
    public required int Homes { get; init; }

    /// <inheritdoc cref="FtthSite.AreaColour"/>
    public int? AreaColour { get; init; }
}
