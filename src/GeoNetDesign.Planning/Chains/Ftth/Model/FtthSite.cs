using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>
/// Premises with homes, or an exchange. The node of served premises is that of their distribution point. A block that
/// is served in parts names the point and the cabinet of its first part.
/// </summary>
internal sealed record FtthSite : ServedSite
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<FtthSite>("sites", "Sites", ElementShape.Point);

    /// <summary>Null for an exchange.</summary>
    public int? Homes { get; init; }

    public override SiteDemand Demand => new(Homes ?? 0, "homes");

    /// <summary>Empty unless its homes are served.</summary>
    public string PointId { get; init; } = "";

    /// <summary>Empty unless its homes are served.</summary>
    public string CabinetId { get; init; } = "";

    /// <summary>A number from 1, which only tells the areas of neighbouring cabinets apart on a map.</summary>
    public int? AreaColour { get; init; }

    /// <summary>That of its worst home.</summary>
    public double? LossDb { get; init; }

    public bool IsOverBudget { get; init; }

    /// <summary>Whether its fibre is longer than the optics allow.</summary>
    public bool IsOutOfReach { get; init; }

    /// <summary>What each home must be worth for it to be worth reaching. Null where that is not known.</summary>
    public double? PricePerHome { get; init; }
}
