using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>
/// A building, whose node is the vault of its street that is nearer to its multiplexer. An exchange has none of these
/// properties.
/// </summary>
internal sealed record MetroSite : ServedSite
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<MetroSite>("sites", "Sites", ElementShape.Point);

    public int? Lines { get; init; }

    public override SiteDemand Demand => new(Lines ?? 0, "lines");

    public SpeedClass? Speed { get; init; }

    /// <summary>Empty if it is not served, or is served on the spot of an exchange.</summary>
    public string StreetId { get; init; } = "";

    /// <summary>Empty if it has no street.</summary>
    public string MultiplexerId { get; init; } = "";

    /// <summary>All the trench whose cut would lose it. Null if it is not served.</summary>
    public double? UnprotectedMetres { get; init; }

    public override bool AsksTheSameAs(ServedSite other) =>
        base.AsksTheSameAs(other) && other is MetroSite same && Speed == same.Speed;
}
