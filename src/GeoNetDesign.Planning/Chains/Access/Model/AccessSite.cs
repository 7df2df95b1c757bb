using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Access.Model;

/// <summary>A building that needs some lines of one level. An exchange has none of these properties.</summary>
internal sealed record AccessSite : ServedSite
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<AccessSite>("sites", "Sites", ElementShape.Point);

    public int? Lines { get; init; }

    public override SiteDemand Demand => new(Lines ?? 0, "lines");

    /// <summary>The name of the level that it needs.</summary>
    public string Level { get; init; } = "";

    /// <summary>The id of the cable or concentrator that brings its level to its node, or empty.</summary>
    public string FedBy { get; init; } = "";

    public override bool AsksTheSameAs(ServedSite other) =>
        base.AsksTheSameAs(other) && other is AccessSite same && Level == same.Level;
}
