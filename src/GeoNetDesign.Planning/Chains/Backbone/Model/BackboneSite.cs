using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Model;

/// <summary>A place that is connected to a hub, or to its partners in a table of pairs.</summary>
internal sealed record BackboneSite : ServedSite
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<BackboneSite>("sites", "Sites", ElementShape.Point);

    /// <summary>What it asks for itself. With pairs, that is the sum of those that it is an end of.</summary>
    public double? Gbps { get; init; }

    public override SiteDemand Demand => new(Gbps ?? 0, "Gbps");

    /// <summary>The hub that its traffic goes to. Empty for the first hub, and with pairs.</summary>
    public string HubId { get; init; } = "";

    /// <summary>Whether it survives any one cut. Null if it has no connection to lose.</summary>
    public bool? IsProtected { get; init; }

    /// <summary>
    /// The length of trench along which one cut would lose it: where it has one route, or two side by side. Null
    /// likewise, and if it depends on a radio link alone.
    /// </summary>
    public double? UnprotectedMetres { get; init; }

    public bool HasHub => HubId.Length > 0;

    public override bool AsksTheSameAs(ServedSite other) =>
        base.AsksTheSameAs(other)
        && other is BackboneSite same
        && HubId == same.HubId
        && IsProtected == same.IsProtected;
}
